version: 1
name: hello greets, glows and plays
firmware: [hello.s]
steps:
  - expect-uart: { port: 0, text: "Hello from the MMC2001!", within: 50ms }
  - wait: 500ms
  - expect-pin: { pin: PWM0, level: 1, within: 10ms }
  - key-down: { row: 2, col: 5 }
  - wait: 50ms
  - expect-wave: { pin: PWM5, hz: 440, duty: 0.5, over: 100ms }
  - key-up: { row: 2, col: 5 }
  - key-down: { row: 7, col: 0 }
  - wait: 50ms
  - expect-wave: { pin: PWM5, hz: 261.6, duty: 0.5, over: 100ms }
  - key-up: { row: 7, col: 0 }
  - wait: 50ms
  - expect-wave: { pin: PWM5, hz: 0, over: 50ms }
