version: 1
name: the ADC is read 1,000 times a second
firmware: [main.c]
steps:
  - wait: 20ms
  - expect-wave: { pin: SPI_EN, hz: 1000, over: 100ms }
