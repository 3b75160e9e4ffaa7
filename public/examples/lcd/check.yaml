version: 1
name: the LCD greets and counts
firmware: [main.c]
steps:
  - expect-lcd: { row: 0, text: "Hello, MMC2001!" }
  - expect-lcd: { row: 2, text: "20 columns, 4 rows" }
  - expect-lcd: { row: 3, text: "Beats: 1" }
