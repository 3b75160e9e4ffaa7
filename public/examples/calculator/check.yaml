version: 1
name: sums from the terminal and the keypad
firmware: [main.c, evaluate.c]
steps:
  - expect-uart: { port: 0, text: "type a sum", within: 300ms }
  - send-uart: { port: 0, text: "2+3*(4-1)^2\nsqrt(2)\n1/0\n2*\n" }
  - expect-uart: { port: 0, text: " = 29\n", within: 200ms }
  - expect-uart: { port: 0, text: " = 1.414213562373\n", within: 200ms }
  - expect-uart: { port: 0, text: " = Infinite\n", within: 200ms }
  - expect-uart: { port: 0, text: " = Missing a number\n", within: 200ms }
  - key-press: { row: 0, col: 6 }
  - key-press: { row: 3, col: 2 }
  - expect-uart: { port: 0, text: "pi = 3.14159265359\n", within: 200ms }
  - expect-lcd: { row: 3, text: "3.14159265359" }
