// What to say about the names and headers that people bring from other languages, compilers and boards.

function byWord(table: Readonly<Record<string, string>>): ReadonlyMap<string, string> {
  return new Map(Object.entries(table).flatMap(([words, advice]) => words.split(' ').map((word) => [word, advice])));
}

const CPLUSPLUS = 'that is C++, and this compiler is for C';

export const FOREIGN_NAMES = byWord({
  'string String': "text in C is an array of 'char'",
  boolean: "write 'bool' and add #include <stdbool.h>",
  byte: "write 'uint8_t' and add #include <stdint.h>",
  'null nullptr': "write 'NULL'",
  'class namespace using template cout cin new delete': CPLUSPLUS,
  'interrupt __interrupt __irq': 'a handler is marked with __attribute__((interrupt))',
  'gets getline': 'read a line with fgets(line, sizeof line, stdin)',
  'getch getche': 'use getchar from <stdio.h>',
  'itoa utoa ltoa dtostrf': 'turn a number into text with snprintf from <stdio.h>',
  'sleep Sleep delay _delay_ms': 'use delay_ms from <delay.h>',
  'usleep delayMicroseconds _delay_us': 'use delay_us from <delay.h>',
  'sei __enable_irq': 'use enable_interrupts from <mcore.h>',
  'cli __disable_irq': 'use disable_interrupts from <mcore.h>',
  'pinMode digitalRead digitalWrite': "that is Arduino's; here, registers such as EPDDR and EPDR work the pins",
  analogRead: 'use adc_read from <adc.h>',
  Serial: "that is Arduino's; here, printf and getchar use UART0",
});

export const FOREIGN_HEADERS = byWord({
  'iostream iostream.h string vector cstdio cstdlib cstring cstdint cmath': CPLUSPLUS,
  'Arduino.h avr/io.h msp430.h xc.h reg51.h': "that is for another board; this chip's registers are in <mmc2001.h>",
  'avr/interrupt.h': 'that is for another board; use <mcore.h>',
  'util/delay.h': 'that is for another board; use <delay.h>',
  'conio.h windows.h': 'that is for a PC; <stdio.h> reads and writes the terminal',
  'malloc.h': 'malloc is in <stdlib.h>',
  'complex.h fenv.h stdatomic.h threads.h wctype.h': 'this part of the C library is not supported',
});
