version: 1
name: the light runs, and turns round
firmware: [from-reset.s]
steps:
  - expect-pin: { pin: INT4, level: 1, within: 10ms }
  - expect-pin: { pin: INT5, level: 1, within: 300ms }
  - expect-pin: { pin: INT6, level: 1, within: 300ms }
  - button-press: { button: 0, for: 20ms }
  - expect-pin: { pin: INT5, level: 1, within: 300ms }
  - expect-pin: { pin: INT4, level: 1, within: 300ms }
