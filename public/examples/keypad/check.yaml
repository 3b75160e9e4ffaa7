version: 1
name: three keys make a ghost
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "Press some keys.", within: 50ms }
  - wait: 50ms
  - key-down: { row: 1, col: 2 }
  - expect-uart: { port: 0, text: "down: 1,2\n", within: 50ms }
  - key-down: { row: 1, col: 6 }
  - key-down: { row: 4, col: 2 }
  - expect-uart: { port: 0, text: "down: 1,2 1,6 4,2 4,6\n", within: 50ms }
  - key-up: { row: 1, col: 2 }
  - key-up: { row: 1, col: 6 }
  - key-up: { row: 4, col: 2 }
  - expect-uart: { port: 0, text: "all up", within: 50ms }
  - wait: 50ms
  - key-down: { row: 7, col: 7 }
  - expect-uart: { port: 0, text: "down: 7,7\n", within: 50ms }
