// Requests that last: those that never reach the CPU, and those that the handler never clears.

import { PSR, Vector } from '../../../chip/registers/cpu';
import { Source } from '../../../chip/registers/interrupts';
import { PWMCR } from '../../../chip/registers/pwm';
import { isInterrupt } from '../../interrupt-causes';
import type { Words } from '../advice';
import { controllerLink, cpuLinks } from '../chains/interrupt-chain';
import { needsSet } from '../chains/link';
import { isLevelSensitive, type KnownSource, routedSources, SOURCES, sourcesIn } from '../chains/sources';
import { wordsFor } from '../peripherals/waiting';
import { SET_UP_CLOCKS } from '../register-watch';
import type { Watch } from '../watch';

/** Entries in a row for one flag, after which the handler is plainly not clearing it. */
const STORM = 3;
/** A program that turns interrupts off to print its results is given this many times the usual wait. */
const PATIENCE_WHILE_PRINTING = 10;
/** Their flags are set only under the enable, so a program that polls them must set it too. */
const ENABLED_TO_BE_POLLED: readonly Source[] = [Source.edgePort, Source.ispi, Source.pwm];

class Requests {
  /** For each source, the cycle on which it was asserted or rerouted, and the count of interrupts taken by then. */
  private readonly since = new Float64Array(32);
  private readonly takenBefore = new Float64Array(32);
  private readonly timer;
  private asserted = 0;
  private routed = 0;
  /** Asserted sources that have yet to be judged. */
  private open = 0;
  /** Sources that the program has cleared outside any handler. */
  private polled = 0;
  private taken = 0;
  private takenAt = -1;
  private handler = 0;
  /** The sources behind the last interrupts, and how many in a row they have caused without ever falling. */
  private repeating = 0;
  private repeats = 0;

  constructor(private readonly watch: Watch) {
    const { board, cpu } = watch;
    this.timer = board.scheduler.observerTimer(() => this.judgeAll());
    this.start();
    watch.restarted.add((by) => {
      if (by === 'reset') this.polled = 0;
      this.start();
    });
    watch.own(
      board.chip.interrupts.watch((sources, cycle) => this.follow(sources, cycle)),
      cpu.observe({ exception: ({ vector, pc }) => isInterrupt(vector) && this.noteEntry(vector, pc) }),
      () => this.timer.cancel(),
    );
  }

  private start(): void {
    const { board } = this.watch;
    this.asserted = this.open = this.repeating = 0;
    this.takenAt = -1;
    this.routed = routedSources(board);
    this.follow(board.chip.interrupts.sources, board.cycles, this.routed);
  }

  private follow(sources: number, cycle: number, heeded = -1): void {
    const { watch } = this;
    const routed = routedSources(watch.board);
    const fallen = this.asserted & ~sources;
    const fresh = sources & (~this.asserted | (routed ^ this.routed)) & heeded;
    if (fallen !== 0 && !watch.inInterrupt) this.polled |= fallen;
    if (fallen & this.repeating) this.repeating = 0;
    this.asserted = sources;
    this.routed = routed;
    this.open = (this.open & sources) | fresh;
    for (let rest = fresh; rest !== 0; rest &= rest - 1) {
      const bit = 31 - Math.clz32(rest & -rest);
      this.since[bit] = cycle;
      this.takenBefore[bit] = this.taken;
    }
    if (fresh !== 0 && !this.timer.armed) this.timer.at(cycle + watch.suspicions.patience);
  }

  private noteEntry(vector: number, handler: number): void {
    const { board, suspicions } = this.watch;
    const { fastPending, normalPending } = board.chip.interrupts;
    const pending = vector === Vector.fastInterrupt ? fastPending : normalPending;
    this.taken++;
    this.takenAt = board.cycles;
    this.handler = handler;
    this.repeats = pending === this.repeating ? this.repeats + 1 : 1;
    this.repeating = pending;
    if (this.repeats !== STORM || this.watch.derailed) return;
    // A flag that is still set counts even if the handler gives up and masks it.
    for (const source of sourcesIn(pending)) {
      if (source.served || source.flags.length === 0 || isLevelSensitive(board, source)) continue;
      const isLone = pending === source.mask;
      const holds = (): boolean => isLone && this.repeating === pending;
      suspicions.raise(source.name, handler, { id: 'flag-not-cleared', holds, words: () => this.stormWords(source) });
    }
  }

  private judgeAll(): void {
    const { board, suspicions } = this.watch;
    const { now } = board.scheduler;
    const resting = board.quiescent;
    let next = Infinity;
    for (const source of sourcesIn(this.open)) {
      const due = this.since[source.bit] + suspicions.patience;
      if (due > now) next = Math.min(next, due);
      else if (this.judge(source) || resting) this.open &= ~source.mask;
      else next = Math.min(next, now + suspicions.patience);
    }
    this.timer.at(next);
  }

  /** False if it is too early to say. */
  private judge(source: KnownSource): boolean {
    const { watch } = this;
    const { board, registers } = watch;
    const { bit, mask, served } = source;
    if (watch.inTrouble || board.chip.cpu.mode === 'debug') return true;
    if (!(this.routed & mask)) {
      if (this.isWantedByCpu(source)) this.reportBlocked(source);
      return true;
    }
    const entries = this.taken - this.takenBefore[bit];
    const isHidden = board.chip.interrupts.request === 'fast' && !(board.chip.interrupts.fastPending & mask);
    if (entries >= 2 && (watch.isRecent(this.takenAt) || watch.inInterrupt)) {
      const { readAt = -1, writtenAt = -1 } = served ? registers.named(served) : {};
      if (isHidden || watch.isRecent(Math.max(readAt, writtenAt))) return false;
      watch.report('flag-not-cleared', this.handler, () => this.stormWords(source));
      return true;
    }
    if (watch.isRecent(this.takenAt)) return false;
    const printing = this.taken > 0 && !watch.inInterrupt && board.chip.uarts.some(({ sending }) => sending);
    if (printing && watch.now - this.since[bit] < PATIENCE_WHILE_PRINTING * watch.suspicions.patience) return false;
    if (watch.inInterrupt || !this.isPolled(source)) this.reportBlocked(source);
    return true;
  }

  private isPolled({ group, mask, bit, polled }: KnownSource): boolean {
    const { registers } = this.watch;
    const since = this.since[bit];
    if (['INTSRC', 'NIPND', 'FIPND'].some((name) => registers.named(name).readAt >= since)) return true;
    if (!polled) return (this.polled & mask) !== 0;
    const { readAt, writtenAt } = registers.named(polled);
    if (group === Source.edgePort) {
      // A read of EPFR just after the edges are chosen only clears stale flags.
      return Math.max(readAt, writtenAt) > Math.min(since, registers.named('EPPAR').writtenAt + SET_UP_CLOCKS);
    }
    if (group === Source.uartTransmit && !(this.routed & mask)) return writtenAt >= since;
    return (this.polled & mask) !== 0 || readAt >= since;
  }

  /** Whether a request that the controller ignores was meant to interrupt. */
  private isWantedByCpu(source: KnownSource): boolean {
    const { board, registers, cpu } = this.watch;
    const { group, mask, index } = source;
    // One that was once let through has been masked on purpose.
    const everRouted = registers.named('NIER').everSet | registers.named('FIER').everSet;
    if (group === Source.software || everRouted & mask || this.isPolled(source)) return false;
    // A driver may leave TRDYEN set, and open NIER only when it has something to send.
    if (group === Source.uartTransmit && this.routed & (1 << (Source.uartReceive + index))) return false;
    if (group === Source.edgePort) {
      const isEdgeInUse = (each: KnownSource): boolean => each.group === group && !isLevelSensitive(board, each);
      const isOutput = (registers.named('EPDDR').everSet >> index) & 1;
      if (!isEdgeInUse(source) || sourcesIn(this.routed).some(isEdgeInUse) || (isOutput && this.routed)) return false;
    }
    return !ENABLED_TO_BE_POLLED.includes(group) || (cpu.psr & (PSR.IE | PSR.FE)) !== 0;
  }

  private reportBlocked(source: KnownSource): void {
    const { watch } = this;
    const { board, registers } = watch;
    const enabledIn = source.enables[0]?.register.name ?? 'EPPAR';
    const routedBy = registers.named('NIER').writer ?? registers.named('FIER').writer;
    const stuck = watch.inInterrupt && (this.routed & source.mask) !== 0;
    const pc = stuck ? this.handler : (registers.named(enabledIn).writer ?? routedBy ?? watch.cpu.pc);
    const asking = `The ${source.name} interrupt (${source.title}, INTSRC bit ${source.bit}) has been requested for 10 ms`;
    const links = [controllerLink(board, source), ...cpuLinks(board, source)];
    if (!stuck && links.every(({ state }) => state !== 'broken')) return;
    watch.report('interrupt-blocked', { pc, cycle: this.since[source.bit], callers: [] }, () => {
      if (!stuck) return wordsFor(asking, links);
      return {
        message: `${asking}, but this handler has not returned, so PSR[IE] is still 0. The CPU is at ${watch.describeCode(watch.cpu.pc)}.`,
        fix: 'Keep handlers short: set a flag, return with rte, and do the waiting in the main loop.',
        section: '10.1',
      };
    });
  }

  private stormWords(source: KnownSource): Words {
    const { board } = this.watch;
    const { name, flags, index } = source;
    const again = `so the ${name} interrupt is taken again as soon as its handler returns, and the main program cannot run`;
    if (isLevelSensitive(board, source)) {
      return {
        message: `INT${index} is low and EPPAR[EPPA${index}] = 0 makes it level-sensitive, ${again}.`,
        fix: `Set EPPAR[EPPA${index}] to 2 for the falling edge, and write 1 to EPFR[EPF${index}] in the handler.`,
        section: '13.3.1',
      };
    }
    const flag = flags.find((each, which) => each.valueOn(board) && source.enables[which]?.valueOn(board)) ?? flags[0];
    return {
      message: `The handler never clears ${flag?.name ?? `the enable, NIER[EN${index}] or FIER[EF${index}]`}, ${again}.`,
      fix: source.clear,
      section: flag?.register.section ?? '10.2.6',
    };
  }
}

/** A source that the controller lets through, and whose event has come, while its module has never enabled it. */
function suspectModuleEnable(watch: Watch, source: KnownSource, pc: number): void {
  const { board, registers } = watch;
  const { group, index, flags, enables, polled } = source;
  const enabledIn = registers.named(enables[0].register.name);
  const hasHappened = (): boolean => {
    if (group === Source.pwm) return (board.chip.pwms[index].state.control & PWMCR.COUNTEN) !== 0;
    return group === Source.ispi ? board.chip.ispi.state.unread : flags[0].valueOn(board) === 1;
  };
  const isBeingPolled = (): boolean => polled !== undefined && watch.isRecent(registers.named(polled).readAt);
  let hadHappened = false;
  watch.suspicions.raise(`${source.name} enable`, pc, {
    id: 'interrupt-blocked',
    holds: () => (routedSources(board) & source.mask) !== 0 && enables.every(({ mask }) => !(enabledIn.everSet & mask)),
    ripe: () => {
      const lasting = hadHappened || board.quiescent;
      hadHappened = hasHappened() && !isBeingPolled() && !watch.inTrouble;
      return lasting && hadHappened;
    },
    atEnd: () => false,
    words: () =>
      wordsFor(`The interrupt controller lets the ${source.name} interrupt through and its event has come`, [
        needsSet(board, enables[0]),
      ]),
  });
}

export function watchRequests(watch: Watch): void {
  new Requests(watch);
  // The transmitter's enable is rightly clear whenever there is nothing to send.
  const gated = SOURCES.filter(
    ({ enables, polled, group }) => enables.length && polled && group !== Source.uartTransmit,
  );
  let seen = 0;
  watch.restarted.add(() => {
    seen = 0;
  });
  watch.registers.onWrite(['NIER', 'FIER'], ({ value, pc }) => {
    if (value & ~seen) for (const source of gated) if (value & source.mask) suspectModuleEnable(watch, source, pc);
    seen |= value;
  });
  watch.registers.wipes.add(({ pc }) => {
    for (const source of gated) suspectModuleEnable(watch, source, pc);
  });
}
