version: 1
name: changing its variables changes the lights
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "step_ms is at 0x3000" }
  - set-memory: { symbol: step_ms, value: 25 }
  - set-memory: { symbol: pattern, value: 1 }
  - wait: 400ms
  - expect-wave: { pin: INT4, hz: 10, duty: 0.25, over: 400ms }
