import type { Board } from '../../board/board';
import type { Cpu } from '../../chip/cpu/cpu';
import { PSR, Vector } from '../../chip/registers/cpu';
import { PERIPHERALS } from '../../chip/registers/memory-map';
import type { ResetCause } from '../../chip/reset-controller';
import { Listeners, type Unsubscribe } from '../../sim/listeners';
import { hex } from '../../text/numbers';
import { isInterrupt } from '../interrupt-causes';
import type { Words } from './advice';
import { Code } from './code';
import type { AdviceId } from './kinds';
import type { Notebook, Place } from './notebook';
import { RegisterWatch } from './register-watch';
import { Suspicions } from './suspicions';

/** What every check works with: the board, its registers' past, and ways to speak now or after a wait. */
export class Watch {
  readonly cpu: Cpu;
  readonly registers = new RegisterWatch(() => this.suspicions.review());
  readonly code: Code;
  readonly suspicions: Suspicions;
  /** Whether the program has crashed. What follows from that is not worth reporting. */
  derailed = false;
  /** The vector of the innermost handler that is running. */
  handling: number | undefined = undefined;
  /** The program has reached `bkpt`. */
  readonly ending = new Listeners();
  readonly resetting = new Listeners<[ResetCause]>();
  /** A reset or a journey in time has made what the checks remember untrue. */
  readonly restarted = new Listeners<[by: 'reset' | 'restore']>();
  private readonly cleanUps: Unsubscribe[] = [];

  constructor(
    readonly board: Board,
    readonly notebook: Notebook,
  ) {
    const { chip } = board;
    this.cpu = chip.cpu;
    this.code = new Code(board);
    this.suspicions = new Suspicions(board, notebook);
    this.registers.forget(board.instructions === 0);
    notebook.explain = (words) => this.explainWipe(words);
    chip.cpu.calls.enable();
    const { base, size } = PERIPHERALS;
    const range = { start: base, end: base + size, reads: true, writes: true, skipsRepeats: true };
    this.own(
      chip.bus.watchAccess(range, (access) => this.registers.note(access, chip.cpu.cycles)),
      chip.bkptListeners.add(() => {
        this.ending.emit();
        this.suspicions.conclude();
      }),
      chip.onReset((cause) => {
        this.resetting.emit(cause);
        this.registers.forget(true);
        this.restart('reset');
      }),
      board.onRestore(() => this.restart('restore')),
      board.onInput(() => this.suspicions.resume()),
      () => this.suspicions.clear(),
    );
  }

  get now(): number {
    return this.cpu.cycles;
  }

  get inInterrupt(): boolean {
    return isInterrupt(this.handling);
  }

  /** Whether the program has crashed, or is in the handler of a fault and has not recovered. */
  get inTrouble(): boolean {
    const { handling = Vector.trap0 } = this;
    return this.derailed || (handling < Vector.trap0 && !this.inInterrupt && !(this.cpu.psr & PSR.EE));
  }

  own(...cleanUps: Unsubscribe[]): void {
    this.cleanUps.push(...cleanUps);
  }

  /** The words are only put together if they are needed. */
  report(id: AdviceId, at: number | Place, words: () => Words): void {
    const { notebook } = this;
    if (!notebook.wants(id, typeof at === 'number' ? at : at.pc)) return;
    notebook.add(id, typeof at === 'number' ? notebook.placeAt(at) : at, words());
  }

  /** Whether a cycle lies within the time that a passing state is given. */
  isRecent(cycle: number): boolean {
    return cycle >= 0 && cycle <= this.now && this.now - cycle < this.suspicions.patience;
  }

  /** Such as "0x30000010 (buffer+4)". */
  describeAddress(address: number): string {
    const name = this.notebook.code.nameOf(address) ?? this.registers.at(address)?.name;
    return name ? `${hex(address)} (${name})` : hex(address);
  }

  describeCode(pc: number): string {
    return this.notebook.code.describe(pc);
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private explainWipe(words: Words): Words {
    const wipe = this.registers.wipeNamedIn(words.message);
    if (!wipe) return words;
    return {
      ...words,
      message: `${words.message} ${wipe.field} had been set, but the write at ${this.describeCode(wipe.pc)} replaced the whole register.`,
      fix: `${words.fix} Give all the bits in one write, or add to them with |= and not =.`,
    };
  }

  private restart(by: 'reset' | 'restore'): void {
    this.derailed = false;
    this.handling = undefined;
    this.suspicions.clear();
    this.restarted.emit(by);
  }
}
