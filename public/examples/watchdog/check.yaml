version: 1
name: a serviced watchdog leaves the program alone
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "Reset by power coming on.", within: 50ms }
  - expect-wave: { pin: INT4, hz: 4, duty: 0.5, over: 3s }
