import type { Breakpoint, BreakpointStatus, Command, Stop } from '../../core/debug/types';
import type { SourceFile } from '../../core/toolchain/diagnostic';
import { defineService } from '../worker/service';
import { bindAsBuilt } from './breakpoints/as-built';
import { type VariableQuery, variableRows } from './variables/rows';

/** A feed for one subscriber, which gives its value only when that is new. */
function whenChanged<Value>(read: () => Value): () => Value | undefined {
  let sent: string | undefined;
  return () => {
    const value = read();
    const text = JSON.stringify(value);
    if (text === sent) return undefined;
    sent = text;
    return value;
  };
}

/** The debugger's part in the worker. It is resident, so that breakpoints hold from the first instruction. */
export default defineService((host) => {
  const { board, session } = host;
  const { inspect, profiler } = session;
  let builtFrom: readonly SourceFile[] = host.settings.files;
  let statuses: BreakpointStatus[] = [];
  const waiting: ((stop: Stop) => void)[] = [];
  let bound: { text: string; statuses: BreakpointStatus[] } | undefined;
  let stops = 0;
  let futures = 0;

  /** Settings come with every keystroke, and setting breakpoints anew throws away the CPU's translated code. */
  function setBreakpoints(list: Breakpoint[]): BreakpointStatus[] {
    const text = JSON.stringify(list);
    if (text !== bound?.text) bound = { text, statuses: session.setBreakpoints(list) };
    return bound.statuses;
  }

  function bindBreakpoints(): void {
    statuses = bindAsBuilt(host.settings, builtFrom, setBreakpoints);
  }

  function answer(stop: Stop): void {
    for (const resolve of waiting.splice(0)) resolve(stop);
  }

  bindBreakpoints();
  host.onSettings(bindBreakpoints);
  session.onNewFuture(() => futures++);
  host.onStop((stop) => {
    stops++;
    answer(stop);
  });

  /** What every view of the board's state needs, to tell one moment from the next. */
  const moment = () => ({ cycle: board.cycles, paused: session.activity === 'paused' });

  return {
    requests: {
      /** Answers when the board next comes to rest. */
      perform(command: Command): Promise<Stop> {
        session.start(command);
        return new Promise((resolve) => waiting.push(resolve));
      },
      setBuiltFrom(files: readonly SourceFile[]): void {
        builtFrom = files;
        bindBreakpoints();
      },
      evaluate: (expression: string, frame: number) => ({
        value: inspect.evaluate(expression, frame),
        children: inspect.children(expression, frame),
      }),
      assign: (expression: string, text: string, frame: number) => inspect.assign(expression, text, frame),
      addressOf: (expression: string, frame: number) => inspect.addressOf(expression, frame),
      lineAt: (address: number) => session.code.lineAt(address),
      profile: (action: 'start' | 'stop' | 'clear'): void => profiler[action](),
    },
    dispose: () => answer(session.pause()),
    feeds: {
      state: whenChanged(() => ({
        stops,
        futures,
        statuses,
        stop: session.stop,
        stack: session.activity === 'paused' ? inspect.stack() : [],
      })),
      program: whenChanged(() => ({ files: inspect.files(), problems: inspect.problems() })),
      timeline: () => ({ ...session.timeline(), inputs: session.inputCycles() }),
      variables: (query: VariableQuery) => ({ ...moment(), rows: variableRows(inspect, query, moment().paused) }),
      memory: (address: number, length: number) => ({ ...moment(), ...inspect.memory(address, length) }),
      pictures: () => inspect.memoryPictures(),
      profile: () => profiler.report(),
      /** `count` instructions around `centre`, or else around the PC, in steps so that the rows seldom shift. */
      listing(centre: number | null, count: number) {
        const pc = board.chip.cpu.pc >>> 0;
        const step = count / 2;
        const start = Math.floor((centre ?? pc) / step) * step - count + step;
        return { pc, rows: inspect.listing(Math.max(0, Math.min(start, 2 ** 32 - 2 * count)), count) };
      },
    },
  };
});
