import { closeSync, writeSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { Board } from '../core/board/board';
import type { Recorder } from '../core/debug/capture/recorders';
import { parseDuration } from '../core/text/quantities';
import { type AdviceFlags, addAdviceOptions, startAdvice } from './advice';
import { inWords, openOutput } from './files';
import { addFirmwareOptions, type FirmwareFlags, openFirmware } from './firmware';
import { type Ending, runLoop } from './run-loop';
import { openStandardInput } from './standard-input';

interface Flags extends FirmwareFlags, AdviceFlags {
  time?: number;
  json?: boolean;
  vcd?: string;
  wav?: string;
}

const STOPPED_ON_ADVICE = 123;
const OUT_OF_TIME = 124;
const INTERRUPTED = 130;
const BROKEN_PIPE = 141;
/** How much of each UART's output `--json` keeps. */
const MAX_JSON_BYTES = 16 << 20;

export function register(program: Command): void {
  const command = program
    .command('run')
    .description('run firmware, with UART0 on standard input and output')
    .argument('<file...>', 'an image, sources to build first, a project file or a share link')
    .option('--time <duration>', 'stop after this much simulated time, such as 250us, 10ms or 2s', (text) => {
      const seconds = parseDuration(text);
      if (seconds === undefined)
        throw new InvalidArgumentError('Write a duration of up to a year, such as 250us, 10ms or 2s.');
      return seconds;
    })
    .option('--json', 'print one object at the end, instead of the output')
    .option('--vcd <file>', 'record the peripheral pins')
    .option('--wav <file>', 'record the speaker')
    .addHelpText(
      'after',
      "\nThe exit status is r2's low byte at a bkpt, 123 when advice stops the run, 124 when the time is up, and 125 for bad input.",
    );
  addAdviceOptions(addFirmwareOptions(command)).action(run);
}

/** Gathers what a terminal receives. */
class Output {
  private chunks: Buffer[] = [];
  private fresh: number[] = [];
  private size = 0;

  constructor(board: Board, port: number) {
    board.terminals[port].onByte((byte) => this.fresh.push(byte));
  }

  get truncated(): boolean {
    return this.size > MAX_JSON_BYTES;
  }

  take(): Buffer {
    const bytes = Buffer.from(this.fresh);
    this.fresh = [];
    return bytes;
  }

  keep(): void {
    const bytes = this.take();
    if (bytes.length > 0 && !this.truncated) this.chunks.push(bytes);
    this.size += bytes.length;
  }

  /** Output that is not UTF-8 is given a character to a byte, so that nothing is lost. */
  text(): string {
    const bytes = Buffer.concat(this.chunks).subarray(0, MAX_JSON_BYTES);
    const text = bytes.toString('utf8');
    return Buffer.from(text).equals(bytes) ? text : bytes.toString('latin1');
  }
}

function print(text: Uint8Array | string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

async function startRecorders(board: Board, { vcd, wav }: Flags): Promise<Recorder[]> {
  if (vcd === undefined && wav === undefined) return [];
  const { recordVcd, recordWav } = await import('../core/debug/capture/recorders');
  const record = (path: string | undefined, start: typeof recordVcd): Recorder[] => {
    if (path === undefined) return [];
    const file = openOutput(path);
    const recorder = start(board, (bytes, position) =>
      inWords('write', path, () => writeSync(file, bytes, 0, bytes.length, position)),
    );
    const finish = (): void => {
      recorder.finish();
      closeSync(file);
    };
    return [{ flush: () => recorder.flush(), finish }];
  };
  return [...record(vcd, recordVcd), ...record(wav, recordWav)];
}

function statusOf(board: Board, ending: Ending): number {
  if (ending === 'bkpt') return board.exitStatus ?? 0;
  if (ending === 'stopped') return STOPPED_ON_ADVICE;
  return ending === 'interrupted' ? INTERRUPTED : OUT_OF_TIME;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const firmware = await openFirmware(paths, flags);
  const { board } = firmware;
  const advice = startAdvice(firmware, flags);
  const recorders = await startRecorders(board, flags);
  const outputs = [new Output(board, 0), new Output(board, 1)];
  // A reader such as `head` has seen enough.
  process.stdout.on('error', () => process.exit(BROKEN_PIPE));

  const end = board.cycles + Math.round((flags.time ?? Infinity) * board.clockHz);
  const ending = await runLoop(firmware, end, await openStandardInput(), async () => {
    for (const recorder of recorders) recorder.flush();
    if (flags.json) {
      for (const output of outputs) output.keep();
    } else {
      const [bytes] = outputs.map((output) => output.take());
      if (bytes.length > 0) await print(bytes);
    }
    advice.printNew();
  });
  for (const recorder of recorders) recorder.finish();

  const status = statusOf(board, ending);
  process.exitCode = status;
  if (ending === 'idle')
    process.stderr.write('mmc2001: the input has ended, and nothing is left that could wake the board\n');
  if (!flags.json) return;
  const { cycles, instructions, clockHz } = board;
  const [uart0, uart1] = outputs.map((output) => output.text());
  const truncated = outputs.some((output) => output.truncated) || undefined;
  const stop = ending === 'bkpt' ? 'bkpt' : ending === 'stopped' ? 'advice' : 'time';
  await print(
    `${JSON.stringify({ stop, status, cycles, instructions, clockHz, uart0, uart1, truncated, advice: advice.asJson() })}\n`,
  );
}
