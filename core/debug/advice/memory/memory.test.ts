import { describe } from 'vitest';
import { draws, nearMiss } from '../testing/cases';

const NEVER_INLINE = '__attribute__((noinline))';

describe('memory that was never written', () => {
  draws('unwritten-read', 'loaded, and no more', '0x30000100', { asm: 'lrw r1, 0x30000100; ld r3, (r1); spin' });
  draws('unwritten-read', 'counted up', 'result', {
    asm: 'lrw r1, 0x30000100; ld r3, (r1); addi r3, 1; st r3, (r1); spin',
  });
  draws('unwritten-read', 'a local array', 'never been written', {
    c: 'int a[40], sum = 0; for (volatile int i = 0; i < 9; i++) sum += a[i]; return sum == 3;',
  });
  draws('unwritten-read', 'from malloc, printed', 'never been written', {
    c: 'int *p = malloc(64); printf("%d", p[5]);',
  });
  draws('unwritten-read', 'copied to a variable', 'copied', {
    before: 'volatile int sink;',
    c: 'sink = *(int *)0x30004000; for (;;) {}',
  });
  nearMiss('copies with padding and unused members', {
    before: `typedef struct { char a; int unused[9]; char b; double c; } S; S kept; ${NEVER_INLINE} S pass(S s) { return s; }`,
    c: 'S *p = malloc(sizeof *p); p->a = 1; p->b = 2; kept = pass(*p); p = realloc(p, 900); return kept.a + p->b;',
  });
  nearMiss('bit-fields', {
    c: 'volatile struct { unsigned a : 3, b : 9, c : 20; } *p = malloc(4); p->b = 5; p->a = 1; return p->b > 4 && p->a == 1;',
  });
  nearMiss('strings in fresh memory', {
    c: 'char *p = malloc(99), q[99]; strcpy(p, "abcde"); memcpy(q, p, 99); return strlen(q) + strcmp(p, q);',
  });
  nearMiss('restoring registers that were never saved', { asm: 'subi r0, 32; ldm r8-r15, (r0); stm r8-r15, (r0)' });
});

describe('ROM and null', () => {
  draws('rom-write', 'a string literal', 'string literal', { c: 'char *volatile s = "abc"; s[0] = 1;' });
  nearMiss('a copy of the literal', { c: 'volatile char s[] = "abc"; s[0] = 1;' });
  draws('null-pointer', 'written', 'null pointer', { c: 'int *volatile p = 0; p[3] = 1;' });
  draws('null-pointer', 'read', 'null pointer', { c: 'int *volatile p = 0; return *p;' });
  draws('null-pointer', 'read as a member, for ever', 'null pointer', {
    c: 'struct { int a[30], b; } volatile *volatile p = 0; for (;;) p->b;',
  });
  draws('null-pointer', 'summed as an array', 'null pointer', {
    c: 'int *volatile p = 0, sum = 0; for (int i = 0; i < 10; i++) sum += p[i]; return sum;',
  });
  draws('null-pointer', 'as a string', 'null pointer', { c: 'char *volatile p = 0; return strlen(p);' });
  draws('null-pointer', 'called', 'function pointer', { c: 'void (*volatile f)(void) = 0; f(); return 1;' });
  nearMiss('copying the vectors', { c: 'set_vector(VECTOR_TRAP0, 0);' });
  nearMiss('copying the vectors by hand', {
    c: 'void *volatile rom = 0; memcpy((void *)0x30004000, rom, 128); __asm__ volatile("mtcr %0, vbr" : : "r"(0x30004000));',
  });
  nearMiss('a checksum of the ROM', {
    c: 'unsigned char *volatile p = 0; int sum = 0; for (int i = 0; i < 1024; i++) sum += p[i]; return sum;',
  });
  nearMiss('literals and tables in low ROM', {
    whole:
      '.section .vectors, "a"; .long start; .text; start: lrw r1, table; ld.b r2, (r1, 1); br start; .literals; table: .byte 1, 2',
  });
});

describe('the stack', () => {
  const recursion = `int data[100] = {1}; ${NEVER_INLINE} int down(int n) { volatile int pad[6]; pad[0] = n; return n ? down(n - 1) + pad[0] : data[0]; }`;
  draws('stack-overflow', 'by recursion', 'stack has overflowed', { before: recursion, c: 'return down(5000);' });
  nearMiss('deep recursion that fits', { before: recursion, c: 'return down(600);' });
  draws('stack-overflow', 'by one large array', 'r0 is', {
    before: `int data[2000]; ${NEVER_INLINE} void fill(void) { volatile int big[7000]; for (int i = 0; i < 7000; i++) big[i] = i; }`,
    c: 'data[5] = 1; fill(); return data[5];',
  });
  draws('stack-overflow', 'into the heap', 'data that ends', {
    before: recursion,
    c: 'memset(malloc(20000), 1, 20000); return down(500);',
  });
  draws('stack-overflow', 'by pushing in a loop', 'bottom of RAM', { asm: '1: subi r0, 8; st r0, (r0); br 1b' });
  nearMiss('a stack painted for measuring', {
    before: recursion,
    c: 'int here; for (volatile int *p = (int *)0x30002000; p < &here - 16; p++) *p = 0x55aa55aa; return down(300);',
  });
});

describe('calls', () => {
  draws('calling-convention', 'r8 not preserved', 'changed r8', { asm: 'bsr f; br end; f: movi r8, 5; rts' });
  draws('calling-convention', 'the stack left uneven', '8 bytes lower', { asm: 'bsr f; br end; f: subi r0, 8; rts' });
  draws('calling-convention', 'r15 not saved', 'overwrote its return address', {
    asm: 'bsr f; br end; f: bsr g; rts; g: rts',
  });
  nearMiss('r1 to r7 changed, and r8 restored', {
    asm: 'bsr f; br end; f: mov r7, r8; movi r8, 5; movi r2, 1; mov r8, r7; rts',
  });
  nearMiss('setjmp and longjmp', {
    before: `#include <setjmp.h>\njmp_buf b; ${NEVER_INLINE} int down(int n) { if (!n) longjmp(b, 1); return down(n - 1) * n; }`,
    c: 'for (volatile int i = 0; i < 3; i++) if (!setjmp(b)) down(5);',
  });
  nearMiss('coroutines', {
    asm: `lrw r2, 0x30001000 - 32; lrw r3, task; st r3, (r2, 28); lrw r3, 0x30000000; st r2, (r3)
      task: addi r8, 1; bsr work; br task
      work: subi r0, 8; st r15, (r0); bsr yield; ld r15, (r0); addi r0, 8; rts
      yield: subi r0, 32; stm r8-r15, (r0); lrw r3, 0x30000000; ld r2, (r3); st r0, (r3); mov r0, r2
      ldm r8-r15, (r0); addi r0, 32; rts`,
    ms: 2,
  });
});

describe('running into data', () => {
  const whole = (code: string) => ({ whole: `.section .vectors, "a"; .long start; .space 124; .text; start: ${code}` });
  draws(
    'running-into-data',
    'off the end of the code',
    'off the end',
    whole('movi r2, 1; movi r3, 2; movi r4, 3; movi r5, 4'),
  );
  draws('running-into-data', 'into literals', 'pool of literals', whole('lrw r2, 0x10009040; movi r3, 2; .literals'));
  draws(
    'running-into-data',
    'into a string',
    'a string',
    whole('lrw r2, text; br 1f; .literals; 1: movi r3, 2; text: .asciz "Hello"'),
  );
  draws('running-into-data', 'by rts from the start', 'Nothing called', whole('movi r2, 1; rts'));
  draws('running-into-data', 'through a pointer to a variable', 'jump sent', {
    before: 'int data[4];',
    c: '((void (*)(void))data)(); return 1;',
  });
  draws('running-into-data', 'by a smashed return address', 'return address is wrong', {
    before: `${NEVER_INLINE} void f(const char *s) { char b[8]; strcpy(b, s); puts(b); }`,
    c: 'char room[64]; f(strcpy(room, "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA")); return 1;',
  });
  nearMiss('bkpt as the last word of the image', whole('movi r2, 0; bkpt'));
  nearMiss('code copied to RAM', { asm: 'put 0x30000000, 0x601200cf; jsr r1' });
});
