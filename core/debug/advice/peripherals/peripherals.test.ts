import { describe } from 'vitest';
import type { BoardInput } from '../../../board/inputs';
import { draws, nearMiss, typing } from '../testing/cases';

const UART = 'puth U0BRGR, 8; puth U0CR2, 0x4020';
const UART_ON = `${UART}; puth U0PCR, 3; puth U0CR1, 0x1101`;
const terminalAt = (baud: number, parity: 'none' | 'even' = 'none'): BoardInput[] => [
  { type: 'terminal-format', port: 0, format: { baud, dataBits: 8, parity, stopBits: 1, infrared: false } },
];
const POLL_URX = 'lrw r2, U0RX; 1: ld.h r3, (r2); btsti r3, 15; bf 1b';

describe('the UART', () => {
  draws('module-disabled', 'sending with TXEN clear', 'U0CR1[TXEN] is 0', {
    asm: `${UART}; puth U0PCR, 3; puth U0CR1, 1; puth U0TX, 65`,
  });
  draws('module-disabled', 'sending with UARTEN clear, then ending', 'U0CR1[UARTEN]', {
    asm: `${UART}; puth U0PCR, 3; puth U0CR1, 0x1000; puth U0TX, 65`,
  });
  nearMiss('a character written before UARTEN and UPCR', {
    asm: `${UART}; puth U0CR1, 0x1000; puth U0TX, 65; pause 5; puth U0PCR, 3; puth U0CR1, 0x1001; spin`,
  });
  draws('module-disabled', 'polling URX with RXEN clear', 'U0CR1[RXEN]', {
    asm: `${UART}; puth U0PCR, 3; puth U0CR1, 0x1001; ${POLL_URX}`,
  });
  draws('module-disabled', 'polling RRDY with RXEN clear', 'U1CR1[RXEN]', {
    c: 'U1PCR = 3; U1CR1 = 0x1001; while (!(U1SR & USR_RRDY)) {}',
  });
  draws('module-disabled', 'undoing what the start-up code set', 'U0CR1[RXEN]', {
    c: 'U0CR1 = UCR1_TXEN | UCR1_UARTEN; while (!(U0RX & URX_CHARRDY)) {}',
  });
  nearMiss('a receiver switched off after use', {
    c: 'for (int turn = 0;; turn++) { if (U0SR & USR_RRDY) U0TX = U0RX; if (turn == 9) U0CR1 &= ~UCR1_RXEN; }',
  });
  nearMiss('polling a receiver that is on', { asm: `${UART_ON}; ${POLL_URX}` });
  nearMiss('only sending, after draining the receiver', {
    c: "for (int i = 0; i < 16; i++) U1RX; U1PCR = 2; U1CR1 = 0x1001; for (;;) { while (!(U1SR & USR_TRDY)) {} U1TX = 'a'; }",
  });
  draws('pin-not-connected', 'TXD left as GPIO', 'U0PCR[PC1]', { asm: `${UART}; puth U0CR1, 0x1101; puth U0TX, 65` });
  draws('pin-not-connected', 'RXD left as GPIO', 'U0PCR[PC0]', {
    asm: `${UART}; puth U0PCR, 2; puth U0CR1, 0x1101; ${POLL_URX}`,
  });
  draws('pin-not-connected', 'the pins showing PSTAT', 'EIMCR[PSTEN]', {
    asm: `${UART_ON}; put EIMCR, 0x38; puth U0TX, 65`,
  });
  nearMiss('loop-back, which needs no pins', {
    asm: `${UART}; puth U0TS, 0x1000; puth U0CR1, 0x1101; puth U0TX, 65; ${POLL_URX}`,
  });
  draws('fifo-full', 'writing without looking', 'U0SR[TRDY]', { c: "for (int i = 0; i < 20; i++) U0TX = 'a';" });
  nearMiss('just filling the FIFO', { c: "for (int i = 0; i < 16; i++) U0TX = 'a';" });
  draws('overrun', 'seventeen characters unread', 'URX[OVRRUN]', { asm: `${UART_ON}; spin`, inputs: typing(17) });
  nearMiss('sixteen characters unread', { asm: `${UART_ON}; spin`, inputs: typing(16) });
  draws('serial-mismatch', 'another speed', 'U0BRGR[CD] to 106', { c: 'puts("hi");', inputs: terminalAt(9600) });
  draws('serial-mismatch', 'typing with parity', 'U0CR2[PREN]', {
    asm: `${UART_ON}; spin`,
    later: [...terminalAt(115200, 'even'), ...typing(1)],
  });
  nearMiss('a speed within 2%', { c: 'puts("hi");', inputs: terminalAt(115200) });
  const lifted: BoardInput[] = [{ type: 'rts', asserted: false }];
  draws('bad-setting', 'held by an RTS that it never meant to use', 'U0CR2[IRTS]', {
    asm: 'puth U0PCR, 3; puth U0CR1, 0x1001; puth U0TX, 65; spin',
    inputs: lifted,
  });
  nearMiss('held by flow control', { asm: 'puth U0PCR, 7; puth U0CR1, 0x1001; puth U0TX, 65; spin', inputs: lifted });
});

describe('the PWM', () => {
  const PULSE = 'puth PWMPR0, 100; puth PWMWR0, 50';
  draws('module-disabled', 'the counter never enabled', 'PWMCR0[COUNTEN]', {
    asm: `${PULSE}; puth PWMCR0, 0x10; spin`,
  });
  draws('module-disabled', 'fading a stopped channel', 'PWMCR0[COUNTEN]', {
    c: 'PWMPR0 = 100; PWMCR0 = 0x10; for (int i = 1;; i++) { PWMWR0 = 1 + i % 99; EPDR; delay_us(500); }',
  });
  nearMiss('set up, to be started by a button', {
    c: 'PWMPR0 = 100; PWMWR0 = 50; PWMCR0 = 0x10; while (EPDR & 1) {} PWMCR0 = 0x18;',
  });
  nearMiss('stopped after a beep', { asm: `${PULSE}; puth PWMCR0, 0x18; pause 1; puth PWMCR0, 0x10; spin` });
  draws('pin-not-connected', 'MODE left as GPIO', 'PWMCR0[MODE]', { asm: `${PULSE}; puth PWMCR0, 0x08` });
  nearMiss('a channel used as a timer', {
    c: 'PWMPR0 = 1000; PWMWR0 = 500; PWMCR0 = 0x208; for (;;) while (!(PWMCR0 & PWMCR_IRQ)) {}',
  });
  draws('bad-setting', 'a width above the period', 'PWMWR0 = 101', {
    asm: 'puth PWMPR0, 100; puth PWMWR0, 101; puth PWMCR0, 0x18; spin',
  });
  nearMiss('full duty', { asm: 'puth PWMPR0, 100; puth PWMWR0, 100; puth PWMCR0, 0x18; spin' });
  nearMiss('the width set before the period', {
    asm: 'puth PWMCR0, 0x18; puth PWMWR0, 50; pause 9; puth PWMPR0, 100; spin',
  });
  draws('bad-setting', 'a period of more than ten bits', 'became 976', { asm: 'puth PWMPR0, 2000; spin' });
  draws('pin-is-input', 'GPIO with DIR clear', 'PWMCR2[DIR]', { asm: 'puth PWMCR2, 0x80; spin' });
  nearMiss('GPIO, with the level set first', { asm: 'puth PWMCR2, 0x80; puth PWMCR2, 0xc0; spin' });
});

describe('the ISPI', () => {
  const exchange = 'static int x(int v) { SPDR = v; while (SPSR & SPSR_XCH) {} return SPDR; }';
  const command = `${exchange} static void command(int n, int v) { SPCR = 0x4887; while (n--) x(v); SPCR = 0x0887; }`;
  draws('module-disabled', 'a clock count of 0', 'SPCR[COUNT]', { asm: 'puth SPCR, 0x4800; puth SPDR, 1' });
  draws('module-disabled', 'SPI_EN clear', 'SPCR[SPI_EN]', { asm: 'puth SPCR, 0x0807; puth SPDR, 1; spin' });
  draws('module-disabled', 'MSTR clear', 'SPCR[MSTR]', { asm: 'puth SPCR, 0x4007; puth SPDR, 1; spin' });
  draws('module-disabled', 'polling IRQ without IRQ_EN', 'SPCR[IRQ_EN]', {
    c: 'SPCR = 0x4807; SPDR = 1; while (!(SPSR & SPSR_IRQ)) {}',
  });
  nearMiss('a slave loaded before it is enabled', { asm: 'puth SPDR, 1; puth SPCR, 7; spin' });
  draws('fifo-full', 'a write during a transfer', 'SPSR[XCH]', {
    asm: 'puth SPCR, 0x4877; puth SPDR, 1; puth SPDR, 2',
  });
  nearMiss('sending without reading', {
    c: 'SPCR = 0x4807; for (int i = 0; i < 9; i++) { SPDR = i; while (SPSR & SPSR_XCH) {} } for (;;) {}',
  });
  draws('overrun', 'timed transfers unread', 'SPSR[OVR]', { asm: 'puth SPCR, 0x4807; puth SPICR, 0x2100; spin' });
  nearMiss('timed transfers all read', {
    c: 'SPICR = 0x2100; SPCR = 0x4c07; for (;;) { while (!(SPSR & SPSR_IRQ)) {} SPDR; }',
  });
  draws('device-busy', 'an EEPROM write with no WREN', 'WREN', { before: command, c: 'command(4, 2);' });
  draws('device-busy', 'an EEPROM read during its write cycle', 'WIP', {
    before: command,
    c: 'command(1, 6); command(4, 2); command(4, 3);',
  });
  nearMiss('an EEPROM that is given its time', {
    before: command,
    c: 'command(1, 6); command(4, 2); command(2, 5); delay_ms(6); command(4, 3);',
  });
});

describe('the ports', () => {
  draws('pin-is-input', 'an LED with no direction', 'EPDDR[EPDD4]', { c: 'for (;;) { EPDR ^= 0x10; delay_ms(2); }' });
  draws('pin-is-input', 'the wrong direction bit', 'EPDDR[EPDD5]', { c: 'EPDDR = 0x10; EPDR |= 0x20;' });
  nearMiss('the level before the direction', { asm: 'puth EPDR, 0x10; pause 5; puth EPDDR, 0x10; spin' });
  nearMiss('changing one pin among inputs', {
    c: 'EPDDR = 0x10; for (;;) { EPDR ^= 0x10; EPDR = 0xff; EPDR = 0; delay_ms(1); }',
  });
  draws('pin-is-input', 'scanning columns that are inputs', 'KDDR[KCDD0]', { asm: 'puth KPDR, 0xfe00; spin' });
  nearMiss('scanning four columns', { c: 'KPDR = 0; KDDR = 0x0f00; for (int i = 0;; i++) KPDR = ~(0x100 << i % 4);' });
  draws('pin-is-input', "a UART's pin as GPIO", 'U1DDR[PDC1]', { asm: 'puth U1PDR, 2; spin' });
  draws('module-disabled', 'no row watched', 'KPCR[KRE7:0]', {
    c: 'KDDR = 0xff00; KPDR = 0; while (!(KPSR & KPSR_KPKD)) {}',
  });
  nearMiss('waiting for a key', { c: 'KPCR = 0xffff; KDDR = 0xff00; KPDR = 0; while (!(KPSR & KPSR_KPKD)) {}' });
  draws('module-disabled', 'an edge flag with no edge chosen', 'EPPAR', { c: 'while (!(EPFR & 1)) {}' });
  nearMiss('waiting for an edge', { c: 'EPPAR = 2; while (!(EPFR & 1)) {}' });
});

describe('the timers', () => {
  draws('module-disabled', 'polling a timer that is off', 'ITCSR[EN]', {
    c: 'ITDR = 7; ITCSR = ITCSR_RLD; while (!(ITCSR & ITCSR_ITIF)) {}',
  });
  draws('module-disabled', 'awaiting its interrupt', 'ITCSR[EN]', {
    c: 'ITCSR = ITCSR_ITIE; NIER = INT_PIT; enable_interrupts(); for (;;) {}',
  });
  nearMiss('a stopwatch that has not been started', {
    c: 'for (;;) { if (!(EPDR & 1)) ITCSR = ITCSR_EN; if (ITCSR & ITCSR_ITIF) return 0; }',
  });
  draws('module-disabled', 'an alarm with AE clear', 'TODCSR[AE]', {
    c: 'TODSAR = 1; TODFAR = 0; while (!(TODCSR & TODCSR_AIF)) {}',
  });
  draws('bad-setting', 'an alarm with TODFAR unwritten', 'TODFAR', {
    c: 'TODSAR = 1; TODCSR = TODCSR_AE; for (;;) {}',
  });
  nearMiss('an alarm', { c: 'TODCSR = TODCSR_AE; TODSAR = 1; TODFAR = 0; while (!(TODCSR & TODCSR_AIF)) {}' });
  draws('module-disabled', 'servicing a watchdog that is off', 'WCR[WDE]', {
    c: 'WCR = 0x400; for (;;) { WSR = 0x5555; WSR = 0xaaaa; }',
  });
  draws('bad-setting', 'switching the watchdog off', 'WCR[WDE]', { asm: 'put WCR, 0x404; put WCR, 0x400' });
});

describe('any register', () => {
  draws('access-width', 'a byte to a halfword register', 'PWMPR0 is a 16-bit', {
    asm: 'lrw r1, PWMPR0; st.b r1, (r1)',
  });
  draws('access-width', 'a halfword to a word register', 'ITCSR is a 32-bit', { asm: 'puth ITCSR + 2, 1' });
  draws('access-width', 'a word to the edge port', 'EPPAR is a 16-bit', { asm: 'put EPPAR, 0' });
  draws('access-width', "a byte to UTX's high half", 'big-endian', { c: "*(volatile char *)&U0TX = 'a';" });
  nearMiss('the widths that the UART and keypad allow', {
    c: "((volatile char *)&U0TX)[1] = 'a'; *(volatile int *)&U0TX = 'b'; *(volatile char *)&KDDR = 255; *(volatile int *)&U0RX;",
  });
  draws('bad-setting', 'a write to a read-only register', 'NIPND', { asm: 'put NIPND, 256' });
  draws('bad-setting', 'a write beside a register', 'nearest register is ITADR', { asm: 'put ITADR + 4, 1' });
});

describe('the external bus', () => {
  const LCD_WRITE = 'lrw r2, LCD_BASE; movi r3, 0x38; st.b r3, (r2)';
  const FLASH_READ = 'lrw r2, FLASH_BASE; ld.h r3, (r2)';
  draws('wait-states', 'the LCD in 427 ns', 'CS3CR[WSC] (bits 15:12) to 7', { asm: `put CS3CR, 0x6011; ${LCD_WRITE}` });
  nearMiss('the LCD in 488 ns', { asm: `put CS3CR, 0x11; put CS3CR, 0x7011; ${LCD_WRITE}` });
  draws('wait-states', 'the flash in 61 ns', 'CS0CR[WSC]', { asm: `put CS0CR, 0x61; ${FLASH_READ}` });
  nearMiss('the flash in 122 ns', { asm: `put CS0CR, 0x1061; ${FLASH_READ}` });
  draws('bad-setting', 'the wrong port size', 'CS2CR[DSZ]', { asm: 'put CS2CR, 0x21; put BYTE_RAM_BASE, 1' });
  draws('device-busy', 'the LCD written too soon', 'busy flag', {
    asm: `put CS3CR, 0x7011; ${LCD_WRITE}; st.b r3, (r2)`,
  });
  draws('rom-write', 'a plain store to the flash', 'flash', { asm: 'puth FLASH_BASE + 64, 1' });
});

describe('= where |= was meant', () => {
  const wipe = (field: string) => `${field} had been set, but the write at`;
  const pulse = 'PWMPR1 = 100; PWMWR1 = 50;';
  const tick = 'void on_interrupt(void) { ITCSR |= ITCSR_ITIF; }';
  draws('pin-not-connected', 'in PWMCR', wipe('PWMCR1[MODE]'), {
    c: `${pulse} PWMCR1 = PWMCR_MODE; PWMCR1 = PWMCR_COUNTEN; for (;;) {}`,
  });
  draws('pin-is-input', 'in EPDDR', wipe('EPDDR[EPDD4]'), {
    c: 'EPDDR = 0x10; EPDDR = 0x20; EPDR = 0x10; for (;;) {}',
  });
  draws('module-disabled', 'losing EN', wipe('ITCSR[EN]'), {
    c: 'ITCSR = ITCSR_EN; ITCSR = ITCSR_RLD; while (!(ITCSR & ITCSR_ITIF)) {}',
  });
  draws('interrupt-blocked', 'losing ITIE', wipe('ITCSR[ITIE]'), {
    before: tick,
    c: 'NIER = INT_PIT; ITDR = 7; ITCSR = ITCSR_ITIE; ITCSR = ITCSR_RLD | ITCSR_EN; enable_interrupts(); for (;;) {}',
  });
  draws('interrupt-blocked', 'in NIER', wipe('NIER[EN8]'), {
    before: tick,
    c: 'ITDR = 7; ITCSR = 0x0b; NIER = INT_PIT; NIER = INT_KPP; enable_interrupts(); for (;;) {}',
  });
  nearMiss('a pin taken back for GPIO after use', {
    c: `${pulse} PWMCR1 = 0x18; delay_ms(1); PWMCR1 = 0x48; for (;;) {}`,
  });
  nearMiss('a bit cleared by reading and writing back', {
    c: `${pulse} PWMCR1 = 0x18; PWMCR1 = (PWMCR1 & ~PWMCR_MODE) | PWMCR_DIR; for (;;) {}`,
  });
  nearMiss('outputs that take turns', {
    c: 'for (;;) for (int led = 0x10; led < 0x100; led <<= 1) { EPDR = led; EPDDR = led; }',
  });
});
