version: 1
name: a button switches its LED on and off
firmware: [main.c]
steps:
  - wait: 5ms
  - expect-pin: { pin: INT6, level: 0, within: 1ms }
  - set-pin: { pin: INT2, level: 0 }
  - expect-pin: { pin: INT6, level: 1, within: 1ms }
  - set-pin: { pin: INT2, level: 1 }
  - wait: 5ms
  - expect-pin: { pin: INT6, level: 1, within: 1ms }
  - set-pin: { pin: INT2, level: 0 }
  - expect-pin: { pin: INT6, level: 0, within: 1ms }
