version: 1
name: each LED blinks at half the rate of the last
firmware: [main.c]
steps:
  - expect-wave: { pin: INT4, hz: 4, duty: 0.5, over: 2s }
  - expect-wave: { pin: INT6, hz: 1, duty: 0.5, over: 4s }
