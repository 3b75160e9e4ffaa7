version: 1
name: it sleeps, rings at seven, and a key quiets it
firmware: [main.c, digits.c]
steps:
  - expect-lcd: { row: 3, text: "Alarm 07:00 on" }
  - wait: 100ms
  - expect-current: { max: 200uA, over: 6s }
  - expect-uart: { port: 0, text: "Wake up!", within: 2s }
  - wait: 10ms
  - expect-wave: { pin: PWM5, hz: 2000, duty: 0.5, over: 30ms }
  - key-press: { row: 5, col: 5, for: 100ms }
  - expect-uart: { port: 0, text: "Back to sleep." }
  - key-press: { row: 1, col: 0, for: 2500ms }
  - expect-lcd: { row: 3, text: "Alarm 08:00 on" }
  - power: off
  - wait: 1s
  - power: on
  - expect-lcd: { row: 3, text: "Alarm 08:00 on" }
