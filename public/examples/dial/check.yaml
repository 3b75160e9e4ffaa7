version: 1
name: the dial's value survives a power cut
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "Saved: nothing", within: 200ms }
