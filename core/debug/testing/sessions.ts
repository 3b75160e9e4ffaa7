import { Board } from '../../board/board';
import { fixtureImage } from '../../image/dwarf/testing/images';
import { assembleProgram } from '../../toolchain/testing/assemble';
import { Session } from '../session';
import type { HistoryOptions } from '../time-machine';
import type { BreakpointTarget, Command, Step, Stop } from '../types';

export const PIANO = 'firmware/piano.elf';

export function sessionOf(path: string, options?: HistoryOptions): Session {
  return new Session(new Board(fixtureImage(path)), options);
}

export function assembled(text: string): Session {
  return new Session(new Board(assembleProgram(text)));
}

/** Like `finish`, but a command that never ends fails the test rather than hanging it. */
export function perform(session: Session, command: Command): Stop {
  session.start(command);
  const stop = session.advance(100_000_000);
  if (!stop) throw new Error(`${JSON.stringify(command)} did not finish`);
  return stop;
}

export function runFor(session: Session, clocks: number): Stop {
  session.start({ type: 'continue' });
  return session.advance(clocks) ?? session.pause();
}

/** Makes `target` the only breakpoint, and continues to it. */
export function continueTo(
  session: Session,
  target: BreakpointTarget & { condition?: string },
  backward = false,
): Stop {
  const [status] = session.setBreakpoints([{ id: 'only', ...target }]);
  if (!status.bound) throw new Error(status.message);
  const stop = perform(session, { type: 'continue', backward });
  session.setBreakpoints([]);
  return stop;
}

export function stoppedAt(path: string, line: number, condition?: string): Session {
  const session = sessionOf(path);
  continueTo(session, { kind: 'line', file: path === PIANO ? 'piano.c' : 'shapes.c', line, condition });
  return session;
}

export function step(session: Session, how: Step['how'], rest: Partial<Step> = {}): Stop {
  return perform(session, { type: 'step', how, by: 'line', ...rest });
}

export function localsOf(session: Session, row = 0): Record<string, string> {
  return Object.fromEntries(session.inspect.locals(row).map(({ name, text }) => [name, text]));
}

export function stackOf(session: Session): string[] {
  return session.inspect
    .stack()
    .map(({ name, source }) => (source?.file.endsWith('.c') ? `${name}:${source.line}` : name));
}

export function terminalText({ board }: Session): string {
  const [terminal] = board.terminals;
  return String.fromCharCode(...terminal.transcript.read(0, terminal.received));
}
