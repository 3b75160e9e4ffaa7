version: 1
name: the timer ends each power mode
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "run:" }
  - expect-current: { min: 10mA, over: 100ms }
  - expect-mode: { mode: wait, within: 2s }
  - expect-wave: { pin: PWM0, hz: 4, duty: 0.5, over: 1s }
  - expect-mode: { mode: doze, within: 2s }
  - wait: 300ms
  - expect-wave: { pin: PWM0, hz: 0, over: 1s }
  - expect-mode: { mode: stop, within: 2s }
  - expect-current: { max: 100uA, over: 1s }
  - expect-uart: { port: 0, text: "run:", within: 2s }
