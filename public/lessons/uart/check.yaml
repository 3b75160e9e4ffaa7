version: 1
name: UART1 greets and shouts at 9,600 baud
firmware: [main.c]
steps:
  - set-terminal: { port: 1, baud: 9600, format: 8N1 }
  - expect-uart: { port: 1, text: "Type here", within: 100ms }
    message: A terminal set to 9,600 baud should be able to read the greeting.
  - expect-uart: { port: 1, text: "I will shout.", within: 100ms }
    message: The whole greeting should arrive.
  - send-uart: { port: 1, text: "quiet, please" }
  - expect-uart: { port: 1, text: "QUIET, PLEASE", within: 100ms }
    message: What is typed should come back in capitals, each letter once.
  - expect-no-advice
