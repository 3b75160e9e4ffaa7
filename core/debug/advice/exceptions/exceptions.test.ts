import { draws, nearMiss } from '../testing/cases';

const SKIP = 'br end; handler: mfcr r7, epc; addi r7, 2; mtcr r7, epc; rte';
const USER = 'put EIMCR, 0; setpsr 0x100';
const MISALIGNED = 'lrw r1, 0x30000002; st r1, (r1)';

draws('misaligned-access', 'a word at a halfword', '0x30000002, which is not a multiple of 4', { asm: MISALIGNED });
draws('misaligned-access', 'in C', 'PSR[MM]', {
  before: 'int data[2];',
  c: 'char *volatile p = (char *)data; return *(int *)(p + 1);',
});
draws('misaligned-access', 'with a handler that only tries again', 'misaligned', {
  asm: `${MISALIGNED}; br end; handler: rte`,
});
draws('misaligned-access', 'with a handler that loops for ever', 'misaligned', {
  asm: `${MISALIGNED}; handler: bsr f; br handler; f: rts`,
});
nearMiss('a misaligned access with MM set', { asm: `setpsr 0x80000300; ${MISALIGNED}` });
nearMiss('faults that a handler skips', {
  asm: `${MISALIGNED}; put 0, 1; put 0x50000000, 1; movi r1, 0; divu r2, r1; .short 7; ${SKIP}`,
});

draws('access-error', 'a disabled chip select', 'CS2CR[CSEN]', { asm: 'put BYTE_RAM_BASE, 1' });
draws('access-error', 'a protected chip select', 'CS1CR[WP]', { asm: 'put CS1CR, 0x25; put EXTERNAL_RAM_BASE, 1' });
draws('access-error', 'a hole in the map', '0x50000000', { asm: 'put 0x50000000, 1' });
draws('access-error', 'a register in user mode', 'user mode', { asm: `${USER}; put ITDR, 1` });
draws('access-error', 'ROM in user mode', 'EIMCR[SPROM]', { asm: 'setpsr 0x100; movi r2, 0' });
draws('access-error', 'a stack pointer never set', 'Reset does not set r0', {
  asm: 'movi r0, 0; subi r0, 8; st r15, (r0)',
});
nearMiss('a handler that enables the chip select and tries again', {
  asm: 'lrw r2, BYTE_RAM_BASE; st r2, (r2); br end; handler: put CS2CR, 0x11; rte',
});

draws('divide-by-zero', 'in C', 'divisor', { c: 'volatile int zero = 0; return 5 / zero;' });
draws('divide-by-zero', "in GCC's library", 'divisor', { asm: 'movi r3, 0; cmpnei r3, 0; bt end; trap 3' });
nearMiss('dividing zero', { asm: 'movi r2, 0; movi r1, 5; divs r2, r1' });

draws('illegal-instruction', 'an unused opcode', '0x0007', { asm: '.short 7' });
draws('illegal-instruction', "an accelerator's opcode", 'accelerator', { asm: '.short 0x4000' });

draws('privilege-violation', 'mfcr in user mode', 'mfcr', { asm: `${USER}; mfcr r2, psr` });
nearMiss('a trap from user mode', { asm: `${USER}; trap 0; ${SKIP}` });

draws('unrecoverable-error', 'a trap with EE clear', 'PSR[EE]', { asm: 'setpsr 0x80000000; trap 2' });

draws('watchdog-reset', 'never serviced', 'not serviced', { asm: 'put WCR, 4; spin', ms: 1100 });
draws('watchdog-reset', 'the keys in the wrong order', 'only 0x5555 followed by 0xAAAA', {
  asm: 'put WCR, 4; put WSR, 0xaaaa; put WSR, 0x5555; wait',
  ms: 600,
});
nearMiss('a watchdog that is serviced', {
  asm: 'put WCR, 0x404; 1: pause 300; put WSR, 0x5555; put WSR, 0xaaaa; br 1b',
  ms: 1600,
});
