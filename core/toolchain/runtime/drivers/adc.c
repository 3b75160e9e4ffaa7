// The MCP3002 answers while it is still being asked: four bits go in, and
// then a zero and ten bits come out.
#include <adc.h>
#include <spi.h>

enum {
  START = 0x40,
  SINGLE_ENDED = 0x20,
  CHANNEL_1 = 0x10,
  HIGH_BIT_FIRST = 0x08
};

unsigned adc_read(int channel) {
  spi_select(SPI_ADC);
  unsigned high = spi_exchange(
      START | SINGLE_ENDED | (channel ? CHANNEL_1 : 0) | HIGH_BIT_FIRST);
  unsigned low = spi_exchange(0);
  spi_release();
  return (high << 8 | low) & ADC_MAX;
}
