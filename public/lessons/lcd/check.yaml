version: 1
name: two lines appear on the LCD
firmware: [main.c]
steps:
  - expect-register: { name: CS3CR.CSEN, value: 1, within: 100ms }
    message: The LCD's chip select should be on.
  - expect-lcd: { row: 0, text: "Hello from", within: 200ms }
    message: The LCD should show every character. Was it still busy?
  - expect-lcd: { row: 1, text: "address 0x2C000001", within: 200ms }
  - expect-no-advice:
    message: The text is there, but a real LCD might not show it.
