/** The runtime's headers that messages may suggest. Of those that declare a name, the first is the one to suggest. */
export const STANDARD_HEADERS = [
  ...['stddef', 'stdint', 'stdbool', 'stdarg', 'limits', 'float', 'string', 'stdlib', 'stdio', 'ctype', 'math'],
  ...['assert', 'errno', 'setjmp', 'signal', 'time', 'inttypes', 'strings', 'alloca', 'wchar', 'locale', 'unistd'],
  ...['mmc2001', 'mcore', 'delay', 'keypad', 'tone', 'lcd', 'adc', 'eeprom', 'spi'],
].map((name) => `${name}.h`);
