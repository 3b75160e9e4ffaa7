version: 1
name: the light runs, and turns round
firmware: [from-reset.s]
steps:
  - expect-pin: { pin: INT4, level: 1, within: 10ms }
  - expect-pin: { pin: INT5, level: 1, within: 300ms }
  - expect-pin: { pin: INT6, level: 1, within: 300ms }
  - set-pin: { pin: INT0, level: 0 }
  - expect-pin: { pin: INT5, level: 1, within: 300ms }
  - expect-pin: { pin: INT4, level: 1, within: 300ms }
