version: 1
name: the flash counts starts, and is erased after five
firmware: [main.c]
steps:
  - expect-uart: { port: 0, text: "start number 1. Press reset for another.\n" }
  - reset
  - expect-uart: { port: 0, text: "start number 2. Press reset for another.\n" }
  - power: off
  - wait: 10ms
  - power: on
  - expect-uart: { port: 0, text: "start number 3. Press reset for another.\n" }
  - reset
  - expect-uart: { port: 0, text: "start number 4. Press reset for another.\n" }
  - reset
  - expect-uart: { port: 0, text: "start number 5. Press reset for another.\n" }
  - reset
  - expect-uart: { port: 0, text: "Erasing the count...\nThis is start number 1." }
