import type { StampedInput } from '../board/inputs';
import { lastAtOrBefore } from '../image/dwarf/search';
import type { InterruptCauses } from './interrupt-causes';
import type { Moment } from './recording';

/** What checkpoints and inputs may hold together. Past it the oldest go. */
export const HISTORY_BYTES = 80 * 2 ** 20;
/** Thinning starts at this share of the budget, so that a page left running hardly grows. */
const THINNED_FROM = 1 / 32;

/** Work is the time that it takes the host to simulate a stretch, in milliseconds. */
export const CHECKPOINT_WORK = 25;
/** Thinning never leaves a longer stretch than this to replay. */
const MAX_GAP_WORK = 4 * CHECKPOINT_WORK;
/** The checkpoints just before the present stay, so that a step back is quick. */
const KEPT_NEAR = 4;

// Generous estimates of what a JavaScript engine spends.
const BYTES_PER_OBJECT = 48;
const BYTES_PER_VALUE = 12;
const BYTES_PER_BUFFER = 256;

export interface Checkpoint {
  cycle: number;
  work: number;
  /** How many inputs came before it, counting those that have been forgotten. */
  inputCount: number;
  moment: Moment;
  causes: InterruptCauses['byDepth'];
}

/** The size of plain data, apart from its byte arrays, which go to `onPage`. */
function sizeOf(data: unknown, onPage?: (page: ArrayBufferView) => void): number {
  if (typeof data !== 'object' || data === null) return BYTES_PER_VALUE;
  if (ArrayBuffer.isView(data)) {
    onPage?.(data);
    return BYTES_PER_VALUE;
  }
  let size = BYTES_PER_OBJECT;
  for (const value of Array.isArray(data) ? data : Object.values(data)) size += sizeOf(value, onPage);
  return size;
}

/** Checkpoints and the inputs between them, which together give every moment since the oldest checkpoint. */
export class History {
  bytes = 0;
  private readonly checkpoints: Checkpoint[] = [];
  private readonly inputs: StampedInput[] = [];
  private forgottenInputs = 0;
  /** Checkpoints share the pages that did not change, so each page is counted once. */
  private readonly pageUsers = new Map<ArrayBufferView, number>();

  constructor(
    first: Checkpoint,
    readonly budgetBytes: number,
  ) {
    this.add(first);
  }

  get start(): number {
    return this.checkpoints[0].cycle;
  }

  get inputCount(): number {
    return this.forgottenInputs + this.inputs.length;
  }

  input(index: number): StampedInput | undefined {
    return this.inputs[index - this.forgottenInputs];
  }

  inputsFrom(index: number): StampedInput[] {
    return this.inputs.slice(Math.max(0, index - this.forgottenInputs));
  }

  /** The last checkpoint at or before a cycle; failing that, the oldest. */
  before(cycle: number): Checkpoint {
    return this.checkpoints[this.indexBefore(cycle)];
  }

  add(checkpoint: Checkpoint): void {
    this.checkpoints.splice(this.indexBefore(checkpoint.cycle) + 1, 0, checkpoint);
    this.account(checkpoint.moment, 1);
  }

  record(input: StampedInput): void {
    this.inputs.push(input);
    this.account(input, 1);
  }

  /** Drops all that comes after a cycle, keeping the first `inputCount` inputs. */
  cut(cycle: number, inputCount: number): void {
    for (const { moment } of this.checkpoints.splice(this.indexBefore(cycle) + 1)) this.account(moment, -1);
    for (const input of this.inputs.splice(inputCount - this.forgottenInputs)) this.account(input, -1);
  }

  /** Thins the checkpoints and gets back within the budget, keeping what the board needs to go on from the cycle `now`. */
  trim(now: number): void {
    while (this.bytes > this.budgetBytes * THINNED_FROM) {
      const { checkpoints } = this;
      const present = this.indexBefore(now);
      const spare = checkpoints.findIndex((_, index) => {
        const gap = (checkpoints[index + 1]?.work ?? Infinity) - (checkpoints[index - 1]?.work ?? -Infinity);
        return gap <= MAX_GAP_WORK && (index > present || index <= present - KEPT_NEAR);
      });
      if (spare < 0 && this.bytes <= this.budgetBytes) return;
      // With nothing left to thin or to forget, checkpoints ahead can go: running on makes them again.
      const index = spare >= 0 ? spare : present > 0 ? 0 : checkpoints.length - 1;
      if (index === present) return;
      this.account(checkpoints.splice(index, 1)[0].moment, -1);
      for (const input of this.inputs.splice(0, checkpoints[0].inputCount - this.forgottenInputs))
        this.account(input, -1);
      this.forgottenInputs = checkpoints[0].inputCount;
    }
  }

  private indexBefore(cycle: number): number {
    return Math.max(
      0,
      lastAtOrBefore(this.checkpoints, cycle, (each) => each.cycle),
    );
  }

  private account(data: unknown, change: 1 | -1): void {
    const own = sizeOf(data, (page) => {
      const users = (this.pageUsers.get(page) ?? 0) + change;
      if (users === 0) this.pageUsers.delete(page);
      else this.pageUsers.set(page, users);
      if (users === (change === 1 ? 1 : 0)) this.bytes += change * (page.byteLength + BYTES_PER_BUFFER);
    });
    this.bytes += change * own;
  }
}
