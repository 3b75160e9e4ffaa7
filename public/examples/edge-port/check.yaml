version: 1
name: a button switches its LED on and off
firmware: [main.c]
steps:
  - wait: 5ms
  - expect-pin: { pin: INT6, level: 0 }
  - button-press: { button: 2, for: 5ms }
  - expect-pin: { pin: INT6, level: 1, for: 20ms }
  - button-press: { button: 2, for: 5ms }
  - expect-pin: { pin: INT6, level: 0 }
