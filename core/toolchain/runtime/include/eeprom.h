// The 25LC256 EEPROM, which keeps its bytes with the power off. A byte
// never written reads 0xFF.
#pragma once

#include <stddef.h>

#define EEPROM_BYTES 32768

// Copies bytes out of the EEPROM.
void eeprom_read(unsigned address, void *to, size_t size);
// Copies bytes into the EEPROM, and waits until they are safe: up to 5 ms
// for each 64-byte page.
void eeprom_write(unsigned address, const void *from, size_t size);
