version: 1
name: four buttons play four notes in tune
firmware: [main.c]
steps:
  - button-down: { button: 0 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 262, duty: 0.5, over: 30ms, tolerance: 0.005 }
    message: The button on INT0 should play C. Does its period fit in ten bits?
  - button-up: { button: 0 }
  - button-down: { button: 1 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 330, duty: 0.5, over: 30ms, tolerance: 0.005 }
    message: The button on INT1 should play E.
  - button-up: { button: 1 }
  - button-down: { button: 2 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 392, duty: 0.5, over: 30ms, tolerance: 0.005 }
    message: The button on INT2 should play G.
  - button-up: { button: 2 }
  - button-down: { button: 3 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 523, duty: 0.5, over: 30ms, tolerance: 0.005 }
    message: The button on INT3 should play the high C.
  - button-up: { button: 3 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 0, over: 30ms }
    message: With no button held, the speaker should be silent.
  - expect-no-advice
