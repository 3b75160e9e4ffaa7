import { BYTE_RAM, EXTERNAL_RAM, FLASH, LCD } from '../../../core/chip/registers/memory-map';
import { hex } from '../../../core/text/numbers';

const LATCH = 'Shift-click latches it.';

/** What to say about each part, by its `data-part`. */
export const PART_HELP: Readonly<Record<string, [title: string, text: string]>> = {
  chip: [
    'MMC2001',
    'A 32-bit M·CORE with 256 KiB of ROM and 32 KiB of RAM. Zoom in to read its pins; click one to drive or watch it.',
  ],
  keypad: [
    'Keypad',
    `A key joins its ROW pin to its COL pin. There are no diodes, so three keys can make a ghost of a fourth. ${LATCH} From the keyboard: arrows move, Space presses, and 0 to 7 press keys in the same row.`,
  ],
  button: ['Push button', `Pulls its INT pin low while it is down. A resistor holds the pin high otherwise. ${LATCH}`],
  'reset-button': ['Reset button', 'Pulls RSTIN low. The chip starts again when you let go; RAM keeps its contents.'],
  power: ['Power switch', 'Switching off pulls LVRSTIN low. The flash and the EEPROM keep their contents.'],
  battery: [
    'Backup battery',
    'Keeps the on-chip RAM and the time of day while the power is off. Click to take it out or put it back.',
  ],
  'boot-jumper': [
    'Boot jumper',
    'At FLASH it holds MOD low, and the next reset starts from the flash on CS0 instead of the on-chip ROM.',
  ],
  speaker: ['Speaker', 'Plays the PWM pin that the jumper above it chooses, through a low-pass filter.'],
  'speaker-jumper': ['Speaker jumper', 'Click to wire the speaker to the PWM channel of the LED above.'],
  'serial-port': ['Serial port', 'Wired to a terminal. Click to show it.'],
  probe: [
    'Debug probe',
    'While it is plugged in, bkpt halts the CPU; without it, bkpt is an exception. Click to plug or unplug it.',
  ],
  oscillator: ['Clock oscillator', 'Drives CLKIN, the clock of the CPU and most peripherals.'],
  crystal: ['32.768 kHz crystal', 'Times the interval timer, the watchdog and the time of day, even in stop mode.'],
  'spi-decoder': [
    'SPI select',
    'While SPI_EN is low it selects the ADC if SPI_GP is low, or the EEPROM if SPI_GP is high.',
  ],
  adc: ['MCP3002 ADC', 'Measures either potentiometer to 10 bits. Selected by SPI_EN low and SPI_GP low.'],
  eeprom: [
    '25LC256 EEPROM',
    '32 KiB that outlast the power. Selected by SPI_EN low and SPI_GP high. A dot shows while it writes.',
  ],
  potentiometer: [
    'Potentiometer',
    'Sets the voltage on one channel of the ADC. Drag it right or up, or use the arrow keys.',
  ],
  flash: ['Flash', `1 MiB, 16 bits wide, at ${hex(FLASH.base)} on CS0. A dot shows while it programs or erases.`],
  wordRam: ['16-bit SRAM', `1 MiB at ${hex(EXTERNAL_RAM.base)} on CS1.`],
  byteRam: ['8-bit SRAM', `128 KiB at ${hex(BYTE_RAM.base)} on CS2, wired to DATA0 to DATA7.`],
  lcd: ['HD44780 LCD', `20 characters by 4 on CS3. Commands go to ${hex(LCD.base)} and data to ${hex(LCD.base + 1)}.`],
};
