// The ISPI in manual mode (manual 12.2.1). SPI_GP chooses a chip, and
// SPI_EN going low wakes that one.
#include <mmc2001.h>
#include <spi.h>

// Eight bits at a time, at a 32nd of the system clock: slow enough for
// the ADC at any clock.
#define MASTER (SPCR_MSTR | SPCR_BAUD(2) | SPCR_COUNT(7))

void spi_select(SpiDevice device) {
  SPCR = MASTER | (device == SPI_EEPROM ? SPCR_SPIGP : 0);
  SPCR |= SPCR_SPI_EN;
}

unsigned spi_exchange(unsigned byte) {
  SPDR = byte & 0xFF;
  while (SPSR & SPSR_XCH) continue;
  return SPDR;
}

void spi_release(void) { SPCR &= ~SPCR_SPI_EN; }
