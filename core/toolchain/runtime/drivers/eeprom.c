// The 25LC256 takes an instruction, a 16-bit address, and then as many
// bytes as you like.
#include <eeprom.h>
#include <spi.h>

enum {
  WRITE = 0x02,
  READ = 0x03,
  READ_STATUS = 0x05,
  WRITE_ENABLE = 0x06
};
enum { WRITE_IN_PROGRESS = 0x01, PAGE_BYTES = 64 };

static void begin(unsigned instruction) {
  spi_select(SPI_EEPROM);
  spi_exchange(instruction);
}

static void begin_at(unsigned instruction, unsigned address) {
  begin(instruction);
  spi_exchange(address >> 8);
  spi_exchange(address);
}

static void wait_until_ready(void) {
  unsigned status;
  do {
    begin(READ_STATUS);
    status = spi_exchange(0);
    spi_release();
  } while (status & WRITE_IN_PROGRESS);
}

void eeprom_read(unsigned address, void *to, size_t size) {
  unsigned char *bytes = to;
  wait_until_ready(); // a reset may have come in the middle of a write
  begin_at(READ, address);
  while (size--) *bytes++ = spi_exchange(0);
  spi_release();
}

void eeprom_write(unsigned address, const void *from, size_t size) {
  const unsigned char *bytes = from;
  wait_until_ready();
  // A write that ran past the end of a page would wrap to that page's
  // start, so each page gets its own.
  while (size > 0) {
    begin(WRITE_ENABLE);
    spi_release();
    begin_at(WRITE, address);
    do {
      spi_exchange(*bytes++);
      size--;
    } while (++address % PAGE_BYTES != 0 && size > 0);
    spi_release(); // this starts the write
    wait_until_ready();
  }
}
