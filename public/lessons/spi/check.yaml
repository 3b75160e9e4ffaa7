version: 1
name: both potentiometers are read
firmware: [main.c]
steps:
  - set-potentiometer: { channel: 0, position: 0.25 }
  - set-potentiometer: { channel: 1, position: 1 }
  - expect-uart: { text: "first 256,", within: 300ms }
    message: Potentiometer 0 is a quarter of the way round.
  - expect-uart: { text: " second 1023\n", within: 300ms }
    message: Potentiometer 1 is all the way round.
  - set-potentiometer: { channel: 0, position: 0.75 }
  - set-potentiometer: { channel: 1, position: 0 }
  - expect-uart: { text: "first 768, second 0\n", within: 500ms }
    message: The readings should follow the potentiometers.
  - expect-no-advice
