import type { Access } from '../../../chip/bus/access';
import { CR } from '../../../chip/cpu/events';
import { MAX_CALL_DEPTH } from '../../../chip/cpu/workspace';
import { PSR } from '../../../chip/registers/cpu';
import { BYTE_RAM, contains, EXTERNAL_RAM, RAM, type Region } from '../../../chip/registers/memory-map';
import type { Unsubscribe } from '../../../sim/listeners';
import { grouped, hex } from '../../../text/numbers';
import type { Words } from '../advice';
import type { Watch } from '../watch';
import { type StackUse, stackUse } from './stack-use';

const RAMS = [RAM, EXTERNAL_RAM, BYTE_RAM];
/** Stores are watched this far on each side of a floor, once the stack is near it. */
const GUARD_BYTES = 256;
const TRIPWIRE_BYTES = 64;
/** A guard over busy variables slows the board, so it comes down after this many stores. */
const MOST_GUARDED_STORES = 3000;
/** The most that a loop moves r0 between two pushes. */
const LONGEST_PUSH = 64;
const MAX_STACKS = 16;
/** Memory that is filled with one value to just below r0 is a stack painted for measuring, and no data. */
const PAINTED_WORDS = 32;
const FIRST_LOOK_CLOCKS = 20_000;

interface Stack {
  /** The highest r0 that has been seen in it. */
  top: number;
  /** The end of the data below it. */
  floor: number;
  /** Whether that is known only from the program's own stores. */
  guessed: boolean;
}

/**
 * Finds a stack that has grown into data. The bus reports each first store to a place in RAM for nothing, and those
 * show where the data is and how far the stack has come. A small guard is watched only once the two are close.
 */
export class StackGuard {
  private stacks: Stack[] = [];
  private current: Stack | undefined;
  private lastSp = 0;
  /** Where r0 was before its latest run of small steps down. */
  private pushedFrom = 0;
  private overflowed = false;
  /** For each RAM, the words that were first written from outside the stack. */
  private readonly data = new Map<Region, Uint8Array>();
  private guard: { floor: number; stores: number; remove: Unsubscribe } | undefined;
  private tripwires: Unsubscribe[] = [];

  constructor(private readonly watch: Watch) {
    const { board, cpu } = watch;
    // A stack inside cleared memory makes no first stores.
    const firstLook = board.scheduler.observerTimer(() => this.look(cpu.pc, cpu.r[0] >>> 0));
    firstLook.at(cpu.cycles + FIRST_LOOK_CLOCKS);
    watch.restarted.add((by) => {
      if (by === 'reset') this.forget();
      this.overflowed = false;
      this.lastSp = 0;
    });
    watch.own(
      board.chip.bus.watchFirstWrites((access) => this.noteFirstStore(access)),
      cpu.observe({ exception: ({ savedPc }) => this.hasOverflowed(savedPc) }),
      () => firstLook.cancel(),
      () => this.forget(),
    );
  }

  /** Looks at the stack of the code at `pc`, which an exception may just have left. */
  hasOverflowed(pc: number): boolean {
    const { cpu } = this.watch;
    const isEntering = cpu.raised && cpu.calls.depth > 0 && cpu.calls.fromAt(cpu.calls.depth - 1) === pc;
    const file = isEntering && cpu.psr & PSR.AF ? cpu.file((cpu.readControl(CR.epsr) & PSR.AF) !== 0) : cpu.r;
    this.look(pc, file[0] >>> 0, isEntering ? 1 : 0);
    return this.overflowed;
  }

  private forget(): void {
    for (const remove of this.tripwires) remove();
    this.guard?.remove();
    this.guard = this.current = undefined;
    this.tripwires = [];
    this.stacks = [];
    this.data.clear();
  }

  private noteFirstStore({ address, size, pc }: Access): void {
    const sp = this.watch.cpu.r[0] >>> 0;
    const ram = RAMS.find((each) => contains(each, address));
    this.look(pc, sp);
    if (!ram || (address >= sp && contains(ram, sp - 1))) return;
    if (!this.data.has(ram)) this.data.set(ram, new Uint8Array(ram.size / 4));
    this.data.get(ram)?.fill(1, (address - ram.base) >> 2, ((address - ram.base) >> 2) + 1);
    const [main] = this.stacks;
    // The heap grows towards the stack that the program began with.
    if (main && main === this.current && main.guessed && address >= main.floor && address < sp)
      main.floor = address + size;
  }

  private look(pc: number, sp: number, skippedFrames = 0): void {
    const { current, lastSp } = this;
    const pushed = sp <= lastSp && lastSp - sp <= LONGEST_PUSH;
    this.lastSp = sp;
    if (!pushed) this.pushedFrom = sp;
    if (this.overflowed) return;
    if (!current || sp > current.top || (sp < current.floor && !(pushed && lastSp >= current.floor))) {
      const top = this.climb(pc, sp, skippedFrames, true);
      this.current = this.holding(top) ?? this.addStack(top);
    }
    const stack = this.current;
    if (!stack || sp >= stack.floor + GUARD_BYTES) return;
    if (sp >= stack.floor) {
      this.raiseGuard(stack);
      return;
    }
    // A task's stack may lie in what looked like the room of another, so this one must have come down from the top.
    const origin = Math.max(this.climb(pc, sp, skippedFrames, false), this.pushedFrom);
    const isBottomless = this.watch.cpu.calls.depth >= MAX_CALL_DEPTH / 2;
    if (origin < (stack.top + stack.floor) / 2 && !isBottomless) this.current = this.addStack(origin);
    else if (stack.guessed && this.isPainted(stack)) this.lowerFloor(stack);
    else {
      this.overflowed = true;
      if (!this.watch.derailed) this.watch.report('stack-overflow', pc, () => this.words(stack, sp));
      this.watch.derailed = true;
    }
  }

  private holding(sp: number): Stack | undefined {
    return this.stacks.find(({ floor, top }) => sp > floor && sp <= top);
  }

  /** Goes out through the calls for as long as each function's own instructions account for its stack. */
  private climb(innermostPc: number, sp: number, skippedFrames: number, untilKnown: boolean): number {
    const { code, cpu } = this.watch;
    const uses = new Map<number, StackUse>();
    let [top, pc] = [sp, innermostPc];
    for (let index = cpu.calls.depth - 1 - skippedFrames; index >= 0 && !(untilKnown && this.holding(top)); index--) {
      const frame = cpu.calls.frame(index);
      if (frame.sp !== top) {
        const use = uses.get(pc) ?? stackUse(code, frame.target, pc);
        uses.set(pc, use);
        if (use.switches || frame.sp < top || frame.sp - top > use.most) break;
      }
      [top, pc] = [frame.sp, frame.from];
    }
    return top;
  }

  private addStack(top: number): Stack | undefined {
    const ram = RAMS.find((each) => contains(each, top - 1));
    if (!ram) return undefined;
    const { floor, guessed } = this.floorBelow(top, ram);
    const known = this.stacks.find(
      (stack) =>
        stack.floor === floor ||
        (stack.guessed && stack.floor < top && top - stack.top <= LONGEST_PUSH && top > stack.top),
    );
    if (known) known.top = Math.max(known.top, top);
    if (known || this.stacks.length === MAX_STACKS) return known;
    const stack = { top, floor, guessed };
    this.stacks.push(stack);
    if (!guessed) {
      const range = { start: floor, end: Math.min(floor + TRIPWIRE_BYTES, top), reads: false, writes: true };
      this.tripwires.push(this.watch.board.chip.bus.watchAccess(range, ({ pc }) => this.lookNow(pc)));
    }
    return stack;
  }

  private floorBelow(top: number, ram: Region): Omit<Stack, 'top'> {
    const { board, notebook } = this.watch;
    const sections = board.image.sections.filter(
      ({ address, size }) => size > 0 && contains(ram, address) && address < top,
    );
    const own = sections.find(({ address, size }) => top <= address + size);
    // A stack that is a variable ends where that variable does.
    if (own) return { floor: Math.max(notebook.code.functionAt(top - 1)?.address ?? 0, own.address), guessed: false };
    const loaded = board.image.segments.filter(({ address }) => contains(ram, address) && address < top);
    const ends = [
      ...sections.map(({ address, size }) => address + size),
      ...loaded.map(({ address, bytes }) => address + bytes.length),
    ];
    const floor = Math.max(ram.base, ...ends.filter((end) => end < top));
    // Only the first stack can be told from data by stores alone: a task's is filled in before it is used.
    if (this.stacks.length > 0) return { floor, guessed: false };
    const stored = ram.base + 4 * ((this.data.get(ram)?.lastIndexOf(1, ((top - ram.base) >> 2) - 1) ?? -1) + 1);
    return stored < top ? { floor: Math.max(floor, stored), guessed: true } : { floor, guessed: false };
  }

  private isPainted({ top, floor }: Stack): boolean {
    const { code, board } = this.watch;
    const isNamed = board.image.sections.some(({ address, size }) => floor > address && floor <= address + size);
    const below = (floor & ~3) - LONGEST_PUSH;
    const words = Array.from({ length: PAINTED_WORDS }, (_, index) => code.wordAt(below - 4 * index));
    return (
      !isNamed && top - floor < 2 * GUARD_BYTES && words.every((word) => word === words[0]) && !code.isBlank(below)
    );
  }

  /** The paint's own end becomes the floor. */
  private lowerFloor(stack: Stack): void {
    const { code } = this.watch;
    let floor = (stack.floor & ~3) - LONGEST_PUSH;
    const paint = code.wordAt(floor);
    while (RAMS.some((ram) => contains(ram, floor - 4)) && code.wordAt(floor - 4) === paint) floor -= 4;
    Object.assign(stack, { floor, guessed: false });
  }

  private lookNow(pc: number): void {
    this.look(pc, this.watch.cpu.r[0] >>> 0);
  }

  private raiseGuard({ floor }: Stack): void {
    if (this.guard?.floor === floor) return;
    this.guard?.remove();
    const range = { start: floor - GUARD_BYTES, end: floor, reads: false, writes: true };
    const remove = this.watch.board.chip.bus.watchAccess(range, ({ pc }) => {
      if (++guard.stores === MOST_GUARDED_STORES) remove();
      this.lookNow(pc);
    });
    const guard = { floor, stores: 0, remove };
    this.guard = guard;
  }

  private words({ top, floor }: Stack, sp: number): Words {
    const { watch } = this;
    const { depth } = watch.cpu.calls;
    const victim = RAMS.some(({ base }) => base === floor)
      ? 'the bottom of RAM'
      : `the data that ends at ${watch.describeAddress(floor - 1)}`;
    return {
      message: `The stack has overflowed: r0 is ${hex(sp)}, which is past ${victim}. It had ${grouped(top - floor)} bytes of room, and is ${grouped(depth)} call${depth === 1 ? '' : 's'} deep.`,
      fix: 'Look for recursion that never ends or a push with no pop, and make large local arrays static.',
      section: '6.2',
    };
  }
}
