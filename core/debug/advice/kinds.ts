export const ADVICE_GROUPS = {
  peripherals: 'Silent peripherals',
  interrupts: 'Interrupts',
  memory: 'Memory and calls',
  exceptions: 'Exceptions and resets',
} as const;

export type AdviceGroup = keyof typeof ADVICE_GROUPS;

/** Projects, links and scenarios store these ids, so one is never renamed. */
export const ADVICE_KINDS = {
  'module-disabled': { group: 'peripherals', title: 'Used while disabled' },
  'pin-not-connected': { group: 'peripherals', title: 'Pin not given to its module' },
  'pin-is-input': { group: 'peripherals', title: 'Pin left as an input' },
  'fifo-full': { group: 'peripherals', title: 'No room for the data' },
  overrun: { group: 'peripherals', title: 'Received data lost' },
  'serial-mismatch': { group: 'peripherals', title: 'Terminal set differently' },
  'bad-setting': { group: 'peripherals', title: 'Setting that makes no sense' },
  'access-width': { group: 'peripherals', title: 'Wrong access width' },
  'wait-states': { group: 'peripherals', title: 'Too few wait states' },
  'device-busy': { group: 'peripherals', title: 'Device not ready' },
  'interrupt-blocked': { group: 'interrupts', title: 'Interrupt blocked' },
  'flag-not-cleared': { group: 'interrupts', title: 'Interrupt flag never cleared' },
  'missing-vector': { group: 'interrupts', title: 'No handler' },
  'handler-damages-registers': { group: 'interrupts', title: 'Handler damages registers' },
  'wrong-return': { group: 'interrupts', title: 'Handler returns the wrong way' },
  'endless-sleep': { group: 'interrupts', title: 'Sleep that nothing can end' },
  'unwritten-read': { group: 'memory', title: 'Memory read before it is written' },
  'rom-write': { group: 'memory', title: 'Write to ROM' },
  'null-pointer': { group: 'memory', title: 'Null pointer' },
  'stack-overflow': { group: 'memory', title: 'Stack runs into data' },
  'calling-convention': { group: 'memory', title: 'Calling convention broken' },
  'running-into-data': { group: 'memory', title: 'Running into data' },
  'misaligned-access': { group: 'exceptions', title: 'Misaligned access' },
  'access-error': { group: 'exceptions', title: 'Access error' },
  'divide-by-zero': { group: 'exceptions', title: 'Division by zero' },
  'illegal-instruction': { group: 'exceptions', title: 'Illegal instruction' },
  'privilege-violation': { group: 'exceptions', title: 'Privilege violation' },
  'unrecoverable-error': { group: 'exceptions', title: 'Unrecoverable error' },
  'watchdog-reset': { group: 'exceptions', title: 'Watchdog reset' },
} as const satisfies Record<string, { group: AdviceGroup; title: string }>;

export type AdviceId = keyof typeof ADVICE_KINDS;

export const ADVICE_IDS = Object.keys(ADVICE_KINDS) as AdviceId[];
