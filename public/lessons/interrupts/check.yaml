version: 1
name: the LED blinks while typing is echoed
firmware: [main.c]
steps:
  - expect-pin: { pin: INT4, level: 1, within: 600ms }
    message: The handler never lit the LED. Are all three gates open?
  - wait: 20ms
  - send-uart: { text: "still there?" }
  - expect-uart: { text: "still there?", within: 50ms }
    message: main should still be running. Does the handler ever let it?
  - expect-wave: { pin: INT4, hz: 2, duty: 0.5, over: 800ms }
    message: The LED should blink twice a second.
  - expect-register: { name: NIER, mask: 0x100, value: 0x100 }
    message: The timer's interrupt should be doing the blinking.
  - expect-no-advice
