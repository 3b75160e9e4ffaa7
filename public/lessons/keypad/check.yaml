version: 1
name: each key is found in its row and column
firmware: [main.c]
steps:
  - expect-no-uart: { text: "row", over: 30ms }
    message: No key has been pressed yet.
  - key-press: { row: 2, col: 5 }
  - expect-uart: { text: "row 2, column 5", within: 20ms }
    message: The key in row 2 and column 5 was pressed.
  - key-press: { row: 7, col: 0 }
  - expect-uart: { text: "row 7, column 0", within: 20ms }
    message: The scan should take in the first column and the last row.
  - key-press: { row: 0, col: 7 }
  - expect-uart: { text: "row 0, column 7", within: 20ms }
    message: The scan should take in the last column and the first row.
  - expect-no-advice
