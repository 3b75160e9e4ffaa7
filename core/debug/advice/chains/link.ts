import type { Board } from '../../../board/board';
import type { RegisterField } from '../field';

/** One of the things that must hold for a signal to get from a module to a pin or to the CPU. */
export interface Link {
  /** Such as "ITCSR[EN]". */
  name: string;
  title: string;
  /** A link that is waiting is sound, but its event has not come. */
  state: 'closed' | 'waiting' | 'broken';
  /** How it stands, such as "0: off". */
  now: string;
  /** What would close it. */
  fix: string;
  section: string;
}

export interface Chain {
  /** Such as "PWM5 as a PWM output". */
  title: string;
  links: Link[];
}

export function fieldLink(board: Board, field: RegisterField, state: Link['state'], fix: string): Link {
  const now = [field.valueOn(board), field.meaningOn(board)].filter((part) => part !== '').join(': ');
  return { name: field.name, title: field.declared.title, state, now, fix, section: field.register.section };
}

export function needsSet(board: Board, field: RegisterField, fix = `Set ${field.located}.`): Link {
  return fieldLink(board, field, field.valueOn(board) ? 'closed' : 'broken', fix);
}

export function needsClear(board: Board, field: RegisterField, fix = `Clear ${field.located}.`): Link {
  return fieldLink(board, field, field.valueOn(board) ? 'broken' : 'closed', fix);
}

/** What the sleep that the CPU is in does to a module. One with no bit for stop mode has no clock there. */
export function sleepLinks(board: Board, freezes: { doze?: RegisterField; stop?: RegisterField | 'always' }): Link[] {
  const { mode } = board.chip.cpu;
  const freeze = mode === 'doze' || mode === 'stop' ? freezes[mode] : undefined;
  if (freeze === undefined) return [];
  if (freeze !== 'always') return [needsClear(board, freeze, `Clear ${freeze.located}, or sleep with wait.`)];
  const fix = 'Sleep with wait or doze, which leave the clock running.';
  return [
    { name: 'HI_REFCLK', title: 'System clock', state: 'broken', now: 'off in stop mode', fix, section: '8.2.1.4' },
  ];
}

export const brokenIn = (links: readonly Link[]): Link[] => links.filter(({ state }) => state === 'broken');

/** Such as "NIER[EN8] is 0 (disabled) and PSR[IE] is 0 (normal interrupts masked)". */
export function describeLinks(links: readonly Link[]): string {
  return links.map(({ name, now }) => `${name} is ${now.replace(/^(\d+): (.*)/, '$1 ($2)')}`).join(' and ');
}

export const fixesOf = (links: readonly Link[]): string => links.map(({ fix }) => fix).join(' ');
