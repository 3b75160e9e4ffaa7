import type { PackagePin } from '../../../core/chip/pinout';

interface PinHelp {
  /** What the chip uses it for. */
  purpose: string;
  /** What the board has on it. */
  wiredTo?: string;
}

/** The first match wins. `#` stands for the number in the pin's name. */
const HELP: readonly [pattern: RegExp, purpose: string, wiredTo?: string][] = [
  [/^PWM/, 'Pulse-width modulator #, or a general-purpose pin', 'an LED, lit when high, and the speaker jumper'],
  [
    /^INT[0-3]/,
    'Edge port pin #: an interrupt input, or a general-purpose pin',
    'a push button to ground, and a pull-up',
  ],
  [/^INT/, 'Edge port pin #: an interrupt input, or a general-purpose pin', 'an LED, lit when high, and a pull-down'],
  [/^ROW/, 'Keypad row #, pulled up inside the chip', 'the keys of row #'],
  [/^COL/, 'Keypad column #, driven low to scan it', 'the keys of column #'],
  [/^TXD/, 'Serial data out of UART#, or a general-purpose pin', 'terminal UART#'],
  [/^RXD/, 'Serial data into UART#, or a general-purpose pin', 'terminal UART#'],
  [/^RTS/, 'Request to send: low lets UART0 transmit', 'terminal UART0'],
  [/^CTS/, 'Clear to send: low says that UART0 can receive', 'terminal UART0'],
  [/^SPI_CLK/, 'The ISPI’s bit clock', 'the ADC and the EEPROM'],
  [/^SPI_MOSI/, 'ISPI data from the master to the slave', 'the ADC and the EEPROM'],
  [/^SPI_MISO/, 'ISPI data from the slave to the master', 'the ADC and the EEPROM'],
  [/^SPI_EN/, 'The ISPI’s enable', 'the SPI select: low picks the ADC or the EEPROM'],
  [/^SPI_GP/, 'An output set by the SPIGP bit of SPCR', 'the SPI select: low for the ADC, high for the EEPROM'],
  [/^ADDR0/, 'External address bit 0', 'the 8-bit SRAM and the LCD’s RS input'],
  [/^ADDR2[01]/, 'External address bit #'],
  [/^ADDR/, 'External address bit #', 'the memories'],
  [/^DATA[0-7]$/, 'External data bit #', 'the memories and the LCD'],
  [/^DATA/, 'External data bit #', 'the flash and the 16-bit SRAM'],
  [/^CS0/, 'Chip select 0, active low', 'the flash'],
  [/^CS1/, 'Chip select 1, active low', 'the 16-bit SRAM'],
  [/^CS2/, 'Chip select 2, active low', 'the 8-bit SRAM'],
  [/^CS3/, 'Chip select 3, active high', 'the LCD'],
  [/^EB0/, 'Low enables the byte on DATA8 to DATA15', 'the 16-bit SRAM'],
  [/^EB1/, 'Low enables the byte on DATA0 to DATA7', 'the 16-bit SRAM'],
  [/^RW/, 'High for an external read, low for a write', 'the memories and the LCD'],
  [/^OE/, 'Low asks an external device to drive the data bus', 'the memories'],
  [/^CLKIN/, 'The clock of the CPU and most peripherals', 'the oscillator'],
  [/^CLKOUT/, 'A copy of either clock, switched on in RSCR', 'a test point'],
  [/^E?XOSC/, 'The slow clock’s oscillator', 'the 32.768 kHz crystal'],
  [/^RSTIN/, 'Low resets the chip', 'the reset button'],
  [/^LVRSTIN/, 'Low resets the chip and moves its RAM and time of day to the battery', 'the power switch'],
  [/^RSTOUT/, 'Low while the chip is in reset', 'a test point'],
  [/^MOD/, 'Low at reset starts the chip from CS0 instead of its ROM', 'the boot jumper'],
  [/^TCK/, 'The debug port’s clock', 'the debug probe'],
  [/^TMS/, 'Steers the debug port’s state machine', 'the debug probe'],
  [/^TDI/, 'Serial data into the debug port', 'the debug probe'],
  [/^TDO/, 'Serial data out of the debug port', 'the debug probe'],
  [/^TRST/, 'Low resets the debug port', 'the debug probe'],
  [/^DE/, 'Pulled low to ask for debug mode, or by the chip as it enters it', 'the debug probe'],
  [/^TEST/, 'For factory tests; pulled down inside the chip'],
  [/^VBATT/, 'Standby supply for the RAM and the time of day', 'the backup battery'],
  [/^VSTBY/, 'Smooths the standby supply', 'a capacitor'],
  [/^(IF|GPSOUT|NOT_USED)$/, 'The manual gives this pin no function'],
];

/** By the first letter of a supply pin's name. */
const SUPPLIED: Readonly<Record<string, string>> = {
  A: 'the address pins',
  C: 'the bus control and debug pins',
  D: 'the data pins',
  F: 'the clock pins',
  G: 'the keypad and edge port pins',
  H: 'the UART and ISPI pins',
  J: 'the PWM pins',
  Q: 'the chip’s internal logic',
  X: 'the crystal oscillator',
};

export function pinHelp({ name, alternate }: PackagePin): PinHelp {
  const found = HELP.find(([pattern]) => pattern.test(name));
  if (!found) return { purpose: `${name.includes('GND') ? 'Ground' : 'Supply'} for ${SUPPLIED[name[0]]}` };
  const fill = (text: string): string => text.replace('#', name.replace(/\D/g, ''));
  const [, purpose, wiredTo] = found;
  return {
    purpose: fill(purpose) + (alternate ? `; can show ${alternate} instead` : ''),
    wiredTo: wiredTo && fill(wiredTo),
  };
}
