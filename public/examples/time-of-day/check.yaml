version: 1
name: the alarm comes once a second, and the battery keeps the time
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "00:00:00\n", within: 50ms }
  - expect-uart: { port: 0, text: "00:00:01\n00:00:02\n", within: 2050ms }
  - power: off
  - wait: 60s
  - power: on
  - expect-uart: { port: 0, text: "00:01:02\n" }
