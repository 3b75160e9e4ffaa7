version: 1
name: the dial's value survives a power cut
firmware: [main.c]
steps:
  - expect-lcd: { row: 2, text: "Saved: nothing" }
  - expect-lcd: { row: 0, text: "Dial:  512" }
  - set-potentiometer: { channel: 0, position: 0.75 }
  - expect-lcd: { row: 0, text: "Dial:  768" }
  - expect-lcd: { row: 2, text: "Saved: 768" }
  - battery: out
  - power: off
  - set-potentiometer: { channel: 0, position: 0 }
  - wait: 100ms
  - power: on
  - expect-lcd: { row: 0, text: "Dial:  0" }
  - expect-lcd: { row: 2, text: "Saved: 768" }
