import type { Board } from '../board';
import { boardRunning } from './rig';

const halfword = (register: string, value: number): string => `lrw r1, ${register}\nlrw r2, ${value}\nst.h r2, (r1)`;

/**
 * A board with every peripheral at work: six PWM channels, both UARTs sending and receiving at 113,778 baud, the ISPI
 * reading the ADC 8,000 times a second, the timers, the keypad and CLKOUT. The CPU computes between interrupts.
 */
export function busyBoard(mainLoop = ''): Board {
  const pwm = [0, 1, 2, 3, 4, 5].flatMap((channel) => [
    halfword(`PWMPR${channel}`, 256 + 100 * channel),
    halfword(`PWMWR${channel}`, 100),
    halfword(`PWMCR${channel}`, channel === 5 ? 0x218 : 0x18),
  ]);
  const uarts = [0, 1].flatMap((port) => [
    halfword(`U${port}PCR`, 3),
    halfword(`U${port}BRGR`, 8),
    halfword(`U${port}CR2`, 0x4020),
    halfword(`U${port}TS`, 0x1000),
    halfword(`U${port}CR1`, 0x1101),
  ]);
  return boardRunning(`
    ${[...pwm, ...uarts].join('\n')}
    ${halfword('KPCR', 0xffff)}
    ${halfword('KDDR', 0xff00)}
    ${halfword('EPDDR', 0xf0)}
    ${halfword('SPDR', 0x6800)}
    ${halfword('SPICR', 0x2000 + 478)}
    ${halfword('SPCR', 0x483f)}
    put RSCR, 0x100
    put CS1CR, 0x21
    put WCR, 0xfc04
    put TODFAR, 0x80000000
    put TODCSR, 4
    put ITDR, 7
    put ITCSR, 0x0b
    put NIER, INT_PIT | INT_PWM5
    setpsr 0x80000140
    lrw r8, 0x30000000
    lrw r9, 0x2f000000
  work:
    movi r7, 100
  1: bsr mix
    decne r7
    bt 1b
    st r5, (r9)
    ${mainLoop}
    br work
  mix:
    addu r5, r7
    rotli r5, 5
    mov r6, r5
    andi r6, 28
    addu r6, r8
    st r5, (r6)
    ld.h r4, (r6)
    xor r5, r4
    jmp r15
  handler:
    lrw r1, ITCSR
    ld r2, (r1)
    st r2, (r1)
    lrw r1, PWMCR5
    ld.h r2, (r1)
    lrw r2, SPDR
    ld.h r2, (r2)
    st.h r2, (r1, 4)
    addi r10, 1
    .irp port, 0, 1
    lrw r1, U\\port\\()RX
    ld.h r2, (r1)
    ld.h r2, (r1)
    lrw r1, U\\port\\()TX
    st.h r10, (r1)
    st.h r10, (r1)
    .endr
    lrw r1, EPDR
    st.h r10, (r1)
    put WSR, 0x5555
    put WSR, 0xaaaa
    rte`);
}
