version: 1
name: it sleeps, rings at seven, and a key quiets it
firmware: [main.c, digits.c]
steps:
  - expect-uart: { port: 0, text: "set the time", within: 200ms }
  - wait: 7s
  - expect-uart: { port: 0, text: "Wake up!", within: 1200ms }
  - wait: 10ms
  - expect-wave: { pin: PWM5, hz: 2000, duty: 0.5, over: 30ms }
  - key-down: { row: 5, col: 5 }
  - expect-uart: { port: 0, text: "Back to sleep.", within: 100ms }
