version: 1
name: two LEDs are lit, and two are dark
firmware: [main.c]
steps:
  - wait: 20ms
  - expect-pin: { pin: INT4, level: 1, within: 100ms, for: 50ms }
    message: The LED on INT4 should be lit.
  - expect-pin: { pin: INT7, level: 1, for: 50ms }
    message: The LED on INT7 should be lit too.
  - expect-pin: { pin: INT5, level: 0, for: 50ms }
    message: The LED on INT5 should be dark.
  - expect-pin: { pin: INT6, level: 0, for: 50ms }
    message: The LED on INT6 should be dark.
  - expect-no-advice
