version: 1
name: the LED blinks at exactly 2 Hz
firmware: [main.c]
steps:
  - wait: 100ms
  - expect-wave: { pin: INT4, hz: 2, over: 1300ms }
    message: The LED should blink twice a second.
  - expect-register: { name: ITCSR.EN, value: 1 }
    message: The interval timer should be keeping the time.
  - expect-register: { name: ITDR, value: { max: 2047 } }
    message: Very nearly! One count too many in each period loses 42 seconds a day.
  - expect-wave: { pin: INT4, hz: 2, duty: 0.5, over: 800ms, tolerance: 0.0003 }
    message: The LED should be lit for 250 ms, and dark for 250 ms.
  - expect-no-advice
