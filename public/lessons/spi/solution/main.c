#include <delay.h>
#include <mmc2001.h>
#include <stdio.h>

static int read_adc(int channel) {
  SPCR |= SPCR_SPI_EN; // wakes the ADC

  SPDR = 0x6800 | channel << 12;
  while (SPSR & SPSR_XCH) {
  }
  int reading = SPDR & 0x3FF;

  SPCR &= ~SPCR_SPI_EN;
  return reading;
}

int main(void) {
  // We make the clock: 512 kHz, 16 bits at a time.
  SPCR = SPCR_MSTR | SPCR_BAUD(2) | SPCR_COUNT(15);

  for (;;) {
    printf("first %d, second %d\n",
           read_adc(0), read_adc(1));
    delay_ms(200);
  }
}
