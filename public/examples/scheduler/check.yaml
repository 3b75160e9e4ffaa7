version: 1
name: busy tasks do not hold up the others
firmware: [main.c, kernel.c, switch.s]
steps:
  - expect-uart: { port: 0, text: "A longer 3n+1 chain starts at 27\n", within: 500ms }
  - expect-uart: { port: 0, text: "Another 2000 primes, up to 17389\n", within: 3s }
  - expect-wave: { pin: INT4, hz: 2, duty: 0.25, over: 1500ms }
  - expect-lcd: { row: 2, text: "Prime" }
  - button-down: { button: 0 }
  - wait: 60ms
  - expect-wave: { pin: PWM5, hz: 330, duty: 0.5, over: 100ms }
