version: 1
name: a button brightens the LED
firmware: [main.c]
steps:
  - wait: 20ms
  - expect-wave: { pin: PWM0, hz: 1024, over: 50ms }
    message: PWM0 should switch 1,024 times a second.
  - expect-wave: { pin: PWM0, duty: 0.1, over: 20ms }
    message: With no button pressed, the LED should be dim.
  - button-down: { button: 0 }
  - wait: 30ms
  - expect-wave: { pin: PWM0, hz: 1024, duty: 0.75, over: 20ms }
    message: While the button on INT0 is held, the LED should be bright.
  - button-up: { button: 0 }
  - wait: 30ms
  - expect-wave: { pin: PWM0, duty: 0.1, over: 20ms }
    message: When the button is let go, the LED should be dim again.
  - expect-no-advice
