version: 1
name: the player can take over
firmware: [main.c, screen.c]
steps:
  - expect-uart: { port: 0, text: "Snake!", within: 200ms }
  - wait: 20ms
  - send-uart: { port: 0, text: "w" }
  - expect-uart: { port: 0, text: "Your turn.", within: 500ms }
