import type { Board } from '../../board/board';
import type { Access } from '../../chip/bus/access';
import type { Cpu } from '../../chip/cpu/cpu';
import { PERIPHERALS } from '../../chip/registers/memory-map';
import type { ResetCause } from '../../chip/reset-controller';
import { Listeners, type Unsubscribe } from '../../sim/listeners';
import { hex } from '../../text/numbers';
import type { Words } from './advice';
import type { AdviceId } from './kinds';
import type { Notebook, Place } from './notebook';
import { RegisterWatch, type WatchedRegister } from './register-watch';
import { Suspicions } from './suspicions';

/** What every check works with: the board, its registers' past, and ways to speak now or after a wait. */
export class Watch {
  readonly cpu: Cpu;
  readonly registers = new RegisterWatch();
  readonly suspicions: Suspicions;
  /** Whether the program has crashed. What follows from that is not worth reporting. */
  derailed = false;
  /** Each access to the peripherals, with the register if there is one there. */
  readonly accesses: ((access: Access, register: WatchedRegister | undefined) => void)[] = [];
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
    this.suspicions = new Suspicions(board, notebook);
    this.registers.forget(board.instructions === 0);
    chip.cpu.calls.enable();
    const { base, size } = PERIPHERALS;
    const range = { start: base, end: base + size, reads: true, writes: true, skipsRepeats: true };
    this.own(
      chip.bus.watchAccess(range, (access) => this.noteAccess(access)),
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

  private noteAccess(access: Access): void {
    const register = this.registers.at(access.address);
    if (access.write) this.suspicions.review();
    for (let index = 0; index < this.accesses.length; index++) this.accesses[index](access, register);
    if (register) this.registers.note(register, access, this.now);
  }

  private restart(by: 'reset' | 'restore'): void {
    this.derailed = false;
    this.suspicions.clear();
    this.restarted.emit(by);
  }
}
