version: 1
name: the beacon flashes on under 0.1 mA
firmware: [main.c]
steps:
  - wait: 100ms
  - expect-current: { max: 0.1mA, over: 1s }
    message: The chip should be in stop mode nearly all the time.
  - expect-wave: { pin: INT4, hz: 1, duty: { min: 0.015, max: 0.5 }, over: 3s }
    message: The LED should still flash once a second, for at least 15 ms.
  - expect-no-advice
