// The ISPI's interval mode (manual 12.2.2) makes transfers by itself, at
// a steady rate. Here it reads the ADC 1,000 times a second while the CPU
// sleeps. Turn potentiometer 0.
#include <mcore.h>
#include <mmc2001.h>
#include <stdio.h>

// Start, single-ended, channel 0, high bit first.
#define READ_CHANNEL_0 0x6800

// A period is 2 * (INTERVAL + 2) clocks of rest, and 17 bit times of 32
// clocks.
#define INTERVAL ((16384000 / 1000 - 17 * 32) / 2 - 2)

static volatile unsigned reading;

void on_interrupt(void) {
  reading = SPDR & 0x3FF; // touching SPDR clears the request
  SPDR = READ_CHANNEL_0;
}

int main(void) {
  PWMPR0 = 1023;
  PWMCR0 = PWMCR_MODE | PWMCR_COUNTEN;

  SPICR = SPICR_IVL_EN | SPICR_INTERVAL(INTERVAL);
  // SPI_GP low chooses the ADC.
  SPCR = SPCR_SPI_EN | SPCR_MSTR | SPCR_IRQ_EN | SPCR_BAUD(2) |
         SPCR_COUNT(15);
  SPDR = READ_CHANNEL_0;
  NIER = INT_ISPI;
  enable_interrupts();

  for (int shown = -1;;) {
    cpu_wait();
    int level = reading;
    if (level == shown) continue;
    PWMWR0 = shown = level;
    printf("%4d %.*s\n", level, level / 32,
           "################################");
  }
}
