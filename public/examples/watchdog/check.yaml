version: 1
name: a serviced watchdog leaves the program alone
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "Reset by power coming on." }
  - expect-no-uart: { port: 0, text: "Reset", over: 2500ms }
  - reset
  - expect-uart: { port: 0, text: "Reset by the reset button." }
