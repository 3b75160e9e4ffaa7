version: 1
name: the flash counts starts
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "start number 1.", within: 50ms }
