version: 1
name: the pattern goes round once a second
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "pattern is at 0x3000", within: 50ms }
  - wait: 100ms
  - expect-wave: { pin: INT4, hz: 1, duty: 0.5, over: 3s }
