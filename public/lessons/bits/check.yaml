version: 1
name: one LED follows one button
firmware: [main.c]
steps:
  - wait: 20ms
  - expect-pin: { pin: INT7, level: 1, for: 5ms }
    message: The power LED on INT7 should stay lit.
  - expect-pin: { pin: INT4, level: 0, for: 5ms }
    message: With no button pressed, INT4 should be dark.
  - button-down: { button: 0 }
  - expect-pin: { pin: INT4, level: 1, within: 50ms, for: 5ms }
    message: INT4 should light while the button on INT0 is held.
  - expect-pin: { pin: INT7, level: 1, for: 5ms }
    message: Lighting INT4 should not put INT7 out.
  - button-down: { button: 1 }
  - expect-pin: { pin: INT4, level: 1, for: 5ms }
    message: Holding another button too should make no difference.
  - button-up: { button: 0 }
  - expect-pin: { pin: INT4, level: 0, within: 50ms, for: 5ms }
    message: INT4 should go out when its own button is let go.
  - expect-pin: { pin: INT7, level: 1, for: 5ms }
    message: Putting INT4 out should leave INT7 lit.
  - expect-no-advice
