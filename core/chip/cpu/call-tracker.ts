import { Listeners, type Unsubscribe } from '../../sim/listeners';
import { CALL, CORE, FRAME, MAX_CALL_DEPTH, type Workspace } from './workspace';

/** The stack pointer, and the registers that GCC's convention has a function preserve. */
export const PRESERVED_REGISTERS: readonly number[] = [0, 8, 9, 10, 11, 12, 13, 14];
const MAX_PARKED_STACKS = 32;

export interface CallFrame {
  kind: 'call' | 'exception';
  /** The calling instruction, or the PC that the exception saved. */
  from: number;
  target: number;
  /** r0 at the first instruction of the function or handler. */
  sp: number;
  vector?: number;
  /** r0 to r15 as the caller had them. For a call, only the preserved ones are known; the rest are 0. */
  registers: number[];
}

export interface OddReturn {
  /** The frame that was expected to end. */
  frame: CallFrame;
  /** Where the `jmp r15` is, and where it goes. */
  pc: number;
  target: number;
  /** The preserved registers that differ from the caller's. */
  damaged: number[];
}

export interface SavedCalls {
  frames: number[];
  /** The stacks of tasks that a handler switched away from, each with the r0 that it will resume with. */
  parked: { sp: number; frames: number[] }[];
}

/**
 * A shadow call stack, kept by following calls as they run, since GCC's frame information does not describe
 * prologues. It only watches: it is no part of the board's state.
 */
export class CallTracker {
  enabled = false;
  private readonly core: Int32Array;
  private readonly words: Int32Array;
  private parked: SavedCalls['parked'] = [];
  private readonly oddReturns = new Listeners<[OddReturn]>();

  constructor({ core, frames }: Workspace) {
    this.core = core;
    this.words = frames;
  }

  get depth(): number {
    return this.core[CORE.callDepth];
  }

  enable(): void {
    this.enabled = true;
  }

  /** The outermost first. */
  frames(): CallFrame[] {
    return Array.from({ length: this.depth }, (_, index) => this.frame(index));
  }

  frame(index: number): CallFrame {
    const words = this.words.subarray(index * FRAME.size);
    const vector = words[FRAME.vector];
    const registers = Array.from(words.subarray(FRAME.registers, FRAME.size), (value, register) =>
      vector !== CALL || PRESERVED_REGISTERS.includes(register) ? value >>> 0 : 0,
    );
    const place = { from: words[FRAME.from] >>> 0, target: words[FRAME.target] >>> 0, sp: words[FRAME.sp] >>> 0 };
    return vector === CALL ? { kind: 'call', ...place, registers } : { kind: 'exception', ...place, vector, registers };
  }

  /** A frame's `from`, without the cost of the rest. */
  fromAt(index: number): number {
    return this.words[index * FRAME.size + FRAME.from] >>> 0;
  }

  /** Reports, before it runs, a `jmp r15` that does not leave things as the matching call found them. */
  onOddReturn(listener: (odd: OddReturn) => void): Unsubscribe {
    return this.oddReturns.add(listener);
  }

  save(): SavedCalls {
    return { frames: this.copyFrames(), parked: this.parked };
  }

  restore({ frames, parked }: SavedCalls): void {
    this.setFrames(frames);
    this.parked = parked;
  }

  clear(): void {
    this.restore({ frames: [], parked: [] });
  }

  call(from: number, target: number): void {
    const { core, words } = this;
    const base = this.push(CALL, from, target);
    words[base + FRAME.sp] = words[base + FRAME.registers] = core[0];
    for (let register = 8; register < 15; register++) words[base + FRAME.registers + register] = core[register];
  }

  /** Ends the top frame if this is its orderly return, and says whether it was. */
  returnPlainly(target: number): boolean {
    const { core, words } = this;
    const depth = core[CORE.callDepth];
    if (depth === 0) return true;
    const base = (depth - 1) * FRAME.size;
    if (words[base + FRAME.vector] !== CALL || words[base + FRAME.from] + 2 !== target) return false;
    let difference = words[base + FRAME.registers] ^ core[0];
    for (let register = 8; register < 15; register++) {
      difference |= words[base + FRAME.registers + register] ^ core[register];
    }
    if (difference !== 0) return false;
    core[CORE.callDepth] = depth - 1;
    return true;
  }

  /** Unwinds as far as the return goes, which for a longjmp is every call whose stack has been given up. */
  returnOddly(pc: number, target: number): void {
    const { core, words } = this;
    if (this.oddReturns.active) {
      const frame = this.frame(this.depth - 1);
      const damaged = PRESERVED_REGISTERS.filter((register) => frame.registers[register] !== core[register] >>> 0);
      this.oddReturns.emit({ frame, pc, target, damaged });
    }
    const word = (index: number, field: number): number => words[index * FRAME.size + field];
    const floor = this.innermostException() + 1;
    let depth = this.depth;
    if (depth > floor && word(depth - 1, FRAME.from) + 2 === (target | 0)) depth--;
    else while (depth > floor && word(depth - 1, FRAME.sp) <= core[0]) depth--;
    core[CORE.callDepth] = depth;
  }

  /** Call it before the register file changes, with the r0 that the handler will see. */
  enterException(vector: number, savedPc: number, handler: number, handlerSp: number): void {
    const base = this.push(vector, savedPc, handler);
    this.words[base + FRAME.sp] = handlerSp;
    for (let register = 0; register < 16; register++) {
      this.words[base + FRAME.registers + register] = this.core[register];
    }
  }

  /** A handler that returns with another r0 has switched tasks, and each task keeps its own calls. */
  leaveException(): void {
    const index = this.innermostException();
    if (index < 0) return;
    const interruptedSp = this.words[index * FRAME.size + FRAME.registers];
    const resumedSp = this.core[0];
    this.core[CORE.callDepth] = index;
    if (interruptedSp === resumedSp) return;
    const others = this.parked.filter(({ sp }) => sp !== resumedSp && sp !== interruptedSp);
    const resumed = this.parked.find(({ sp }) => sp === resumedSp);
    this.parked = [...others.slice(1 - MAX_PARKED_STACKS), { sp: interruptedSp, frames: this.copyFrames() }];
    this.setFrames(resumed?.frames ?? []);
  }

  private innermostException(): number {
    let index = this.depth - 1;
    while (index >= 0 && this.words[index * FRAME.size + FRAME.vector] === CALL) index--;
    return index;
  }

  /** When the stack is full, the older half is forgotten. */
  private push(vector: number, from: number, target: number): number {
    const { core, words } = this;
    if (core[CORE.callDepth] === MAX_CALL_DEPTH) {
      core[CORE.callDepth] = MAX_CALL_DEPTH / 2;
      words.copyWithin(0, words.length / 2);
    }
    const base = core[CORE.callDepth]++ * FRAME.size;
    words[base + FRAME.vector] = vector;
    words[base + FRAME.from] = from;
    words[base + FRAME.target] = target;
    return base;
  }

  private copyFrames(): number[] {
    // A scheduler comes here at each switch, and Array.from is several times slower than a loop.
    const copy: number[] = [];
    for (let index = 0; index < this.depth * FRAME.size; index++) copy.push(this.words[index]);
    return copy;
  }

  private setFrames(frames: readonly number[]): void {
    const depth = Math.min(Math.floor(frames.length / FRAME.size), MAX_CALL_DEPTH);
    for (let index = 0; index < depth * FRAME.size; index++) this.words[index] = frames[index];
    this.core[CORE.callDepth] = depth;
  }
}
