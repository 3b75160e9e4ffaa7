version: 1
name: the ADC is read 1,000 times a second
firmware: [main.c]
steps:
  - wait: 20ms
  - expect-wave: { pin: SPI_EN, hz: 1000, over: 100ms }
  - set-potentiometer: { channel: 0, position: 0.25 }
  - expect-uart: { port: 0, text: " 256 ########\n", within: 20ms }
  - expect-mode: { mode: wait, within: 5ms }
