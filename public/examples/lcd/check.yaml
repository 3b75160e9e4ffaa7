version: 1
name: the LCD greets and counts
firmware: [main.c]
steps:
  - wait: 20ms
