version: 1
name: four discs take fifteen moves
firmware: [hanoi.s]
steps:
  - expect-uart: { port: 0, text: "disc 1 A -> B\r\ndisc 2 A -> C\r\n", within: 50ms }
  - expect-uart: { port: 0, text: "disc 4 A -> C", within: 50ms }
  - expect-uart: { port: 0, text: "15 moves", within: 50ms }
  - expect-exit: { status: 0 }
