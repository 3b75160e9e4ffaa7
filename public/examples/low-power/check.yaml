version: 1
name: the timer ends each power mode
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "run:", within: 50ms }
  - expect-uart: { port: 0, text: "wait:", within: 2100ms }
  - expect-wave: { pin: PWM0, hz: 4, duty: 0.5, over: 1s }
  - expect-uart: { port: 0, text: "doze:", within: 2100ms }
  - expect-uart: { port: 0, text: "stop:", within: 2100ms }
  - expect-uart: { port: 0, text: "run:", within: 2100ms }
