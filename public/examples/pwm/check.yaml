version: 1
name: the potentiometers set width and period
firmware: [main.c]
steps:
  - wait: 20ms
