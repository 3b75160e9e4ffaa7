version: 1
name: each terminal reaches both
firmware: [main.c]
steps:
  - expect-uart: { port: 1, text: "Type in either terminal.", within: 100ms }
  - send-uart: { port: 0, text: "from the fast side" }
  - expect-uart: { port: 0, text: "from the fast side", within: 50ms }
  - expect-uart: { port: 1, text: "from the fast side", within: 100ms }
  - send-uart: { port: 1, text: "from the slow side" }
  - expect-uart: { port: 0, text: "from the slow side", within: 100ms }
