import type { MadeFile } from './page';

/** A C program, in which the chip's registers and the standard output are to hand. */
export function program(name: string, body: string): MadeFile {
  return { name, content: `#include <mcore.h>\n#include <mmc2001.h>\n#include <stdio.h>\n${body}\n` };
}

export const greeter = (name: string, greeting: string) =>
  program(name, `int main(void) { puts("${greeting}"); for (;;) cpu_wait(); }`);

/** Keeps the CPU and both UARTs as busy as they can be, with every PWM channel at its top rate. */
export const FLOOD = program(
  'flood.c',
  `int main(void) {
    U1PCR = UPCR_PC0 | UPCR_PC1;
    U1CR2 = UCR2_IRTS | UCR2_WS;
    U1CR1 = UCR1_UARTEN | UCR1_TXEN;
    U0BRGR = U1BRGR = 0;
    for (int channel = 0; channel < 6; channel++) {
      PWMPR(channel) = 2;
      PWMWR(channel) = 1;
      PWMCR(channel) = PWMCR_MODE | PWMCR_COUNTEN;
    }
    for (unsigned count = 0;; count++)
      for (int port = 0; port < 2; port++) {
        while (!(USR(port) & USR_TRDY)) {}
        UTX(port) = count % 64 == 62 ? '\\r' : count % 64 == 63 ? '\\n' : 'a' + count % 26;
      }
  }`,
);
