version: 1
name: the beat plays, and a key changes it
firmware: [main.c, samples.c]
steps:
  - expect-uart: { port: 0, text: "change the beat", within: 1s }
  - expect-pin: { pin: INT7, level: 1, within: 20ms }
  - expect-wave: { pin: PWM5, hz: 20480, over: 50ms }
  - key-down: { row: 0, col: 1 }
  - expect-uart: { port: 0, text: "Bell on step 2", within: 50ms }
  - expect-pin: { pin: INT4, level: 1, within: 500ms }
