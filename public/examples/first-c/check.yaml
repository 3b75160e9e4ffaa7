version: 1
name: a number typed appears on the LEDs
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "Type a number", within: 50ms }
  - send-uart: { port: 0, text: "ten\n10\n" }
  - expect-uart: { port: 0, text: "not one", within: 50ms }
  - expect-uart: { port: 0, text: "10 is 0xA", within: 50ms }
  - expect-pin: { pin: INT7, level: 1, within: 1ms }
  - expect-pin: { pin: INT4, level: 0, within: 1ms }
