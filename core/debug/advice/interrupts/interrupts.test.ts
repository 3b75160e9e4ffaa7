import { describe } from 'vitest';
import type { BoardInput } from '../../../board/inputs';
import { draws, nearMiss, typing } from '../testing/cases';

/** A tick each millisecond. */
const TIMER = 'ITDR = 7; ITCSR = ITCSR_ITIE | ITCSR_RLD | ITCSR_EN;';
const TICKING = `${TIMER} NIER = INT_PIT; enable_interrupts();`;
const HANDLER = 'volatile int ticks; void on_interrupt(void) { ITCSR = ITCSR; ticks++; }';
const ASM_TICKING = 'put ITDR, 7; put ITCSR, 0x0b; put NIER, 256; setpsr 0x80000140';
const SAVE = 'subi r0, 8; st r1, (r0); st r14, (r0, 4); put ITCSR, 0x0f; ld r1, (r0); ld r14, (r0, 4)';
const press: BoardInput[] = [{ type: 'button', index: 0, down: true }];

describe('a request that is blocked', () => {
  draws('interrupt-blocked', 'by NIER', 'NIER[EN8] is 0', {
    before: HANDLER,
    c: `${TIMER} enable_interrupts(); for (;;) {}`,
  });
  draws('interrupt-blocked', 'by PSR[IE]', 'PSR[IE] is 0', {
    before: HANDLER,
    c: `${TIMER} NIER = INT_PIT; while (!ticks) {}`,
  });
  draws('interrupt-blocked', 'by PSR[IE], in a loop that sleeps', 'PSR[IE] is 0', {
    before: HANDLER,
    c: `${TIMER} NIER = INT_PIT; for (;;) cpu_wait();`,
  });
  draws('interrupt-blocked', 'by PSR[EE]', 'PSR[EE] is 0', { asm: `${ASM_TICKING}; setpsr 0x80000040; spin` });
  draws('interrupt-blocked', 'by PSR[FE]', 'PSR[FE] is 0', {
    c: `${TIMER} FIER = INT_PIT; enable_interrupts(); for (;;) {}`,
  });
  draws('interrupt-blocked', 'in its module', 'ITCSR[ITIE] is 0', {
    before: HANDLER,
    c: 'ITDR = 7; ITCSR = 3; NIER = INT_PIT; enable_interrupts(); for (;;) {}',
  });
  draws('interrupt-blocked', 'for an edge, by the wrong bit', 'NIER[EN21]', {
    c: 'EPPAR = 2; EPFR = EPFR; NIER = INT_INT1; enable_interrupts(); for (;;) {}',
    later: press,
  });
  draws('interrupt-blocked', 'for typing, while printing', 'NIER[EN18]', {
    c: 'U0CR1 |= UCR1_RRDYEN; enable_interrupts(); for (;;) puts("waiting");',
    inputs: typing(1),
  });
  draws('interrupt-blocked', 'by a critical section that never ends', 'PSR[IE]', {
    before: HANDLER,
    c: `${TICKING} while (ticks < 2) {} disable_interrupts(); for (;;) {}`,
  });
  draws('interrupt-blocked', 'by a handler that never returns', 'has not returned', {
    before: 'void on_interrupt(void) { ITCSR = ITCSR; for (;;) {} }',
    c: `${TICKING} for (;;) {}`,
  });
  nearMiss('polling with interrupts off', {
    c: `${TIMER} for (;;) { while (!(ITCSR & ITCSR_ITIF)) {} ITCSR = ITCSR; delay_ms(15); }`,
  });
  nearMiss('waking with interrupts off', {
    c: `${TIMER} NIER = INT_PIT; for (;;) { cpu_wait(); ITCSR = 15; delay_ms(12); }`,
  });
  nearMiss('polling an edge slowly', { c: 'EPPAR = 2; for (;;) { delay_ms(15); EPFR = EPFR; }', later: press });
  nearMiss('critical sections', {
    before: HANDLER,
    c: `${TICKING} for (;;) { unsigned psr = disable_interrupts(); delay_ms(9); restore_interrupts(psr); }`,
  });
  nearMiss('a source masked on purpose', {
    before: HANDLER,
    c: `${TICKING} while (ticks < 2) {} NIER = 0; for (;;) {}`,
  });
  nearMiss('printing the results with interrupts off', {
    before: HANDLER,
    c: `${TICKING} while (ticks < 2) {} disable_interrupts(); for (int i = 0; i < 30; i++) puts("results");`,
  });
  nearMiss('the enables in the opposite order', {
    before: HANDLER,
    c: `enable_interrupts(); NIER = INT_PIT; ITDR = 7; ITCSR = 3; delay_ms(8); ${TIMER} for (;;) {}`,
  });
});

describe('a flag that is never cleared', () => {
  const idle = 'void on_interrupt(void) {}';
  draws('flag-not-cleared', 'cleared by writing 0', 'ITCSR[ITIF]', {
    before: 'void on_interrupt(void) { ITCSR &= ~ITCSR_ITIF; }',
    c: `${TICKING} for (;;) {}`,
  });
  draws('flag-not-cleared', 'in a program that counts five and ends', 'ITCSR[ITIF]', {
    before: 'volatile int n; void on_interrupt(void) { if (++n == 5) NIER = 0; }',
    c: `${TICKING} while (n < 5) {}`,
  });
  draws('flag-not-cleared', 'an edge', 'EPFR[EPF0]', {
    before: idle,
    c: 'EPPAR = 2; NIER = INT_INT0; enable_interrupts(); for (;;) {}',
    later: press,
  });
  draws('flag-not-cleared', 'a level', 'level-sensitive', {
    before: idle,
    c: 'NIER = INT_INT0; enable_interrupts(); for (;;) {}',
    later: press,
  });
  draws('flag-not-cleared', 'a transmitter with nothing to send', 'TRDYEN', {
    before: idle,
    c: 'U0CR1 |= UCR1_TRDYEN; NIER = INT_UART0_TX; enable_interrupts(); for (;;) {}',
  });
  draws('flag-not-cleared', 'a character unread', 'U0RX', {
    before: idle,
    c: 'U0CR1 |= UCR1_RRDYEN; NIER = INT_UART0_RX; enable_interrupts(); for (;;) {}',
    inputs: typing(1),
  });
  draws('flag-not-cleared', 'a PWM period', 'Read PWMCR1', {
    before: idle,
    c: 'PWMPR1 = 999; PWMCR1 = 0x208; NIER = INT_PWM1; enable_interrupts(); for (;;) {}',
  });
  draws('flag-not-cleared', 'a software interrupt', 'NIER[EN0]', {
    before: idle,
    c: 'NIER = 1; enable_interrupts(); for (;;) {}',
  });
  nearMiss('a handler that keeps the transmitter busy', {
    before: "void on_interrupt(void) { U0TX = 'a'; }",
    c: 'U0BRGR = 0; U0CR1 |= UCR1_TRDYEN; NIER = INT_UART0_TX; enable_interrupts(); for (;;) {}',
  });
  nearMiss('a handler that takes longer than its period', {
    before: 'void on_interrupt(void) { ITCSR = ITCSR; delay_ms(2); }',
    c: `${TICKING} for (;;) {}`,
  });
});

describe('a missing vector', () => {
  const start = 'start: lrw r1, 0x80000140; mtcr r1, psr; lrw r1, 0x10000004; movi r2, 1; st r2, (r1); 1: br 1b';
  draws('missing-vector', 'no on_interrupt', 'on_interrupt', { c: `${TICKING} for (;;) {}` });
  draws('missing-vector', 'a vector of 0', 'vector 10', {
    whole: `.section .vectors, "a"; .long start; .space 124; .text; ${start}`,
  });
  draws('missing-vector', 'a table of one word', '0x00000028', {
    whole: `.section .vectors, "a"; .long start; .text; ${start}`,
  });
  draws('missing-vector', 'a trap', 'trap 1', { asm: 'trap 1' });
  nearMiss('one handler for every vector', { asm: `${ASM_TICKING}; spin; handler: ${SAVE}; addi r0, 8; rte` });
});

describe('a handler that returns badly', () => {
  draws('handler-damages-registers', 'saving nothing', 'changed r1, r14', {
    asm: `${ASM_TICKING}; spin; handler: put ITCSR, 0x0f; rte`,
  });
  draws('handler-damages-registers', 'leaving the stack uneven', 'changed r0', {
    asm: `${ASM_TICKING}; spin; handler: ${SAVE}; rte`,
  });
  nearMiss('the alternate file', {
    whole:
      '.section .vectors, "a"; .long start; .space 36; .long tick + 1; .text; start: lrw r1, 0x80000140; mtcr r1, psr; lrw r1, 0x10000004; movi r2, 1; st r2, (r1); 1: br 1b; tick: lrw r1, 0x10000004; movi r2, 0; st r2, (r1); rte',
  });
  draws('wrong-return', 'by rts', 'rts', { asm: `${ASM_TICKING}; spin; handler: ${SAVE}; addi r0, 8; rts` });
  draws('wrong-return', 'as a plain C function', 'attribute', {
    before: 'void tick(void) { ITCSR = ITCSR; }',
    c: `set_vector(VECTOR_INTERRUPT, tick); ${TICKING} for (;;) {}`,
  });
  draws('wrong-return', 'by rfi', 'Only rte', { asm: `${ASM_TICKING}; spin; handler: ${SAVE}; addi r0, 8; rfi` });
  draws('wrong-return', 'from a fast interrupt by rte', 'Only rfi', {
    asm: 'put FIER, 1; setpsr 0x80000110; spin; handler: rte',
  });
  draws('wrong-return', 'to its own trap', 'Add 2', { asm: 'trap 0; spin; handler: rte' });
  nearMiss('a trap that returns a value', {
    asm: '1: trap 0; br 1b; handler: addi r2, 1; mfcr r1, epc; addi r1, 2; mtcr r1, epc; rte',
  });
  draws('wrong-return', 'nested without saving EPC', 'overwrote', {
    before:
      'volatile int n; void on_interrupt(void) { ITCSR = ITCSR; if (n++ == 0) { write_psr(read_psr() | PSR_EE | PSR_IE); while (n < 2) {} } }',
    c: `${TICKING} for (;;) {}`,
  });
});

describe('sleep', () => {
  draws('endless-sleep', 'with nothing enabled', 'NIER and FIER', { c: 'cpu_wait();' });
  draws('endless-sleep', 'that freezes the timer', 'ITCSR[STOP]', {
    before: HANDLER,
    c: `${TICKING} ITCSR |= ITCSR_STOP; cpu_stop();`,
  });
  draws('endless-sleep', 'that stops the UART', 'stop mode', {
    c: 'U0CR1 |= UCR1_RRDYEN; NIER = INT_UART0_RX; cpu_stop();',
  });
  nearMiss('until typing', { c: 'U0CR1 |= UCR1_RRDYEN; NIER = INT_UART0_RX; cpu_doze();' });
  nearMiss('until a button', { c: 'EPPAR = 2; NIER = INT_INT0; cpu_stop();' });
  nearMiss('until a distant alarm', { c: 'TODSAR = 9999; TODFAR = 0; TODCSR = 6; NIER = INT_TOD; cpu_stop();' });
});
