version: 1
name: two keys sound two voices
firmware: [main.c, voices.c]
steps:
  - expect-uart: { port: 0, text: "Hold keys", within: 1s }
  - expect-wave: { pin: PWM5, hz: 20480, over: 50ms }
  - key-down: { row: 2, col: 0 }
  - key-down: { row: 2, col: 5 }
  - expect-uart: { port: 0, text: "C4\nA4\n", within: 50ms }
  - button-press: { button: 3, for: 20ms }
  - expect-pin: { pin: INT7, level: 1, within: 50ms }
  - expect-lcd: { row: 0, text: "Synth: Square" }
  - expect-lcd: { row: 2, text: "C4" }
  - expect-lcd: { row: 2, text: "A4" }
