// The steps that look at the terminals, the LCD, the supply and how the program is getting on.

import { LCD_ROWS, lcdView } from '../../board/parts/lcd-glass';
import { CHIP_MODES } from '../../board/parts/supply-meter';
import { describeDuration } from '../../text/numbers';
import { described, oneOf, optional, record, text, whole } from './fields';
import { describeCurrent, describeRange, describeTiming, inRange, quoted } from './phrases';
import { Mismatch, step } from './step';
import { amperes, bounds, data, over, port, range, timing, within } from './values';

/** Drawing the glass is slow, and no eye would catch a text that lasted less than this. */
const LCD_LOOK_SECONDS = 250e-6;

export const BOARD_CHECKS = {
  'expect-uart': step(
    'A terminal receives a text. Each search goes on from the last match.',
    record({ port, ...data, within: within('1s') }, { oneOf: [['text', 'bytes']] }),
    function* (trial, { port, text, bytes = text ?? [], within }) {
      const uart = trial.uarts[port];
      if (yield* trial.reaches(uart.sight(bytes), within)) return;
      throw new Mismatch(
        `UART${port} sends ${quoted(bytes)}${describeTiming({ within })}`,
        `UART${port} sent ${uart.describe()}`,
      );
    },
  ),

  'expect-no-uart': step(
    'A terminal does not receive a text, from the last match to the end of a time. With no text, it receives nothing.',
    record({ port, ...data, over }),
    function* (trial, { port, text, bytes = text ?? [], over }) {
      const uart = trial.uarts[port];
      const from = uart.firstUnread;
      if (!(yield* trial.reaches(uart.sight(bytes), over))) return;
      const unwanted = bytes.length > 0 ? `does not send ${quoted(bytes)}` : 'sends nothing';
      throw new Mismatch(
        `UART${port} ${unwanted} for ${describeDuration(over.seconds)}`,
        `UART${port} sent ${uart.describe(from)}`,
      );
    },
  ),

  'expect-lcd': step(
    'The LCD shows a text.',
    record({
      row: described('By default, any row.', optional(whole(0, LCD_ROWS - 1))),
      text,
      ...timing,
      within: within('1s'),
    }),
    function* (trial, given) {
      const { lcd, clockHz } = trial.board;
      const rows = (): string[] => lcdView(lcd, 0).text;
      const holds = (): boolean => rows().some((line, row) => row === (given.row ?? row) && line.includes(given.text));
      if (yield* trial.reaches({ holds, pollClocks: LCD_LOOK_SECONDS * clockHz }, given.within, given.for)) return;
      const shown = rows().map((line) => line.trimEnd());
      throw new Mismatch(
        `the LCD shows ${JSON.stringify(given.text)}${given.row === undefined ? '' : ` in row ${given.row}`}${describeTiming(given)}`,
        shown.some(Boolean)
          ? `its rows are ${shown.map((line) => JSON.stringify(line)).join(', ')}`
          : 'the LCD is blank',
      );
    },
  ),

  'expect-current': step(
    "The chip's average supply current over a time is within bounds.",
    record({ ...bounds(amperes), over }, { anyOf: ['min', 'max'] }),
    function* (trial, { min = -Infinity, max = Infinity, over }) {
      const { board } = trial;
      const charge = (): number => board.supply.view().average * board.cycles;
      const [chargeBefore, start] = [charge(), board.cycles];
      yield* trial.pass(over);
      const average =
        board.cycles > start ? (charge() - chargeBefore) / (board.cycles - start) : board.supply.view().present;
      // Rounded, so that a steady 60 µA is neither more nor less than that.
      if (inRange(Number(average.toPrecision(6)), { min: Number(min.toPrecision(6)), max: Number(max.toPrecision(6)) }))
        return;
      throw new Mismatch(
        `the current averages ${describeRange({ min, max }, describeCurrent)} over ${describeDuration(over.seconds)}`,
        `it averages ${describeCurrent(average)}`,
      );
    },
  ),

  'expect-mode': step(
    'The chip is in a mode.',
    record({ mode: oneOf('mode', CHIP_MODES), ...timing }),
    function* (trial, given) {
      const { board } = trial;
      const condition = {
        holds: () => board.mode === given.mode,
        watch: (changed: () => void) => board.chip.modeListeners.add(changed),
      };
      if (yield* trial.reaches(condition, given.within, given.for)) return;
      throw new Mismatch(`the chip's mode is ${given.mode}${describeTiming(given)}`, `its mode is ${board.mode}`);
    },
  ),

  'expect-reset': step(
    'The chip is reset, or has been since the last such step.',
    record({ cause: optional(oneOf('cause', ['watchdog', 'pin', 'low-voltage', 'power-on'])), within: within('1s') }),
    function* (trial, { cause, within }) {
      const { resets, board } = trial;
      const condition = {
        holds: () => resets.some((each) => each === (cause ?? each)),
        watch: (changed: () => void) => board.chip.onReset(changed),
      };
      if (!(yield* trial.reaches(condition, within))) {
        const actual = resets.length > 0 ? `the last reset's cause was ${resets.at(-1)}` : 'there was no reset';
        throw new Mismatch(`a${cause ? ` ${cause}` : ''} reset${describeTiming({ within })}`, actual);
      }
      resets.length = 0;
    },
  ),

  'expect-exit': step(
    'The program ends, with an exit status if one is given.',
    record({ status: optional(range(whole(0, 255))), within: within('1s') }),
    function* (trial, { status, within }) {
      const { board } = trial;
      const ended = yield* trial.reaches({ holds: () => board.ended }, within);
      if (ended && (!status || inRange(board.exitStatus ?? 0, status))) return;
      throw new Mismatch(
        `the program ends${status ? ` with status ${describeRange(status)}` : ''}${describeTiming({ within })}`,
        ended ? `it ended with status ${board.exitStatus}` : 'it is still running',
      );
    },
  ),
};
