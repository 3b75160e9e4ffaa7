import type { Register, RegisterBlock } from '../../sim/registers';
import { EDGE_PORT_BLOCK } from './edge-port';
import { EXTERNAL_INTERFACE_BLOCK } from './external-interface';
import { INTERRUPT_BLOCK } from './interrupts';
import { ISPI_BLOCK } from './ispi';
import { KEYPAD_BLOCK } from './keypad';
import { PWM_BLOCKS } from './pwm';
import { INTERVAL_TIMER_BLOCK, RESET_BLOCK, TIME_OF_DAY_BLOCK, WATCHDOG_BLOCK } from './timers';
import { UART_BLOCKS } from './uart';

export { INTERRUPT_SOURCES } from './interrupts';

/** Every memory-mapped register, in address order. The bus, the inspector and the headers are all made from this. */
export const REGISTER_BLOCKS: readonly RegisterBlock[] = [
  INTERRUPT_BLOCK,
  RESET_BLOCK,
  TIME_OF_DAY_BLOCK,
  WATCHDOG_BLOCK,
  INTERVAL_TIMER_BLOCK,
  KEYPAD_BLOCK,
  EXTERNAL_INTERFACE_BLOCK,
  ...PWM_BLOCKS,
  EDGE_PORT_BLOCK,
  ISPI_BLOCK,
  ...UART_BLOCKS,
];

export const REGISTERS_BY_NAME: ReadonlyMap<string, Register> = new Map(
  REGISTER_BLOCKS.flatMap((block) => block.registers).map((register) => [register.name, register]),
);
