version: 1
name: the potentiometers set width and period
firmware: [main.c]
steps:
  - set-potentiometer: { channel: 0, position: 0.25 }
  - set-potentiometer: { channel: 1, position: 1 }
  - wait: 30ms
  - expect-wave: { pin: PWM0, hz: 256, duty: 0.25, over: 50ms }
  - expect-wave: { pin: PWM1, hz: 256, duty: 0.75, over: 50ms }
  - expect-wave: { pin: PWM5, hz: 0, over: 20ms }
  - button-down: { button: 0 }
  - set-potentiometer: { channel: 1, position: 0 }
  - wait: 30ms
  - expect-wave: { pin: PWM5, hz: 1280, duty: 0.25, over: 50ms }
