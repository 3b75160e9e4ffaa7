// The ISPI as a master, and the two chips on it. adc.h and eeprom.h are
// built on this.
#pragma once

typedef enum { SPI_ADC, SPI_EEPROM } SpiDevice;

// Starts a conversation with one of the chips.
void spi_select(SpiDevice device);
// Sends a byte, and returns the one that arrived meanwhile.
unsigned spi_exchange(unsigned byte);
// Ends the conversation.
void spi_release(void);
