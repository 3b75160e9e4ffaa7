import { DECODE } from '../../isa/decode';
import { Op } from '../../isa/op';
import type { Unsubscribe } from '../../sim/listeners';
import type { Part } from '../../sim/part';
import type { Scheduler, Timer } from '../../sim/scheduler';
import type { Cpu } from '../cpu/cpu';
import { EIMCR } from '../registers/external-interface';
import type { Uart } from '../uart';
import type { ExternalInterface } from './external-interface';

/** PSTAT[3:0]. The MMC2001's manual does not list the codes; these are assumed from the M·CORE family. */
enum Status {
  stalled = 0b0000,
  exception = 0b0010,
  asleep = 0b0100,
  debug = 0b0110,
  instruction = 0b1000,
  multiple = 0b1001,
  accelerator = 0b1010,
  literal = 0b1011,
  changeOfFlow = 0b1100,
  exceptionReturn = 0b1101,
  indirectJump = 0b1111,
}

const launching = (status: Status, ...ops: Op[]): [Op, Status][] => ops.map((op) => [op, status]);
const STATUS_OF = new Map([
  ...launching(Status.multiple, Op.ldm, Op.stm, Op.ldq, Op.stq),
  ...launching(Status.accelerator, Op.accelerator),
  ...launching(Status.literal, Op.lrw),
  ...launching(Status.changeOfFlow, Op.br, Op.bt, Op.bf, Op.bsr, Op.jmp, Op.jsr, Op.loopt),
  ...launching(Status.exceptionReturn, Op.rte, Op.rfi),
  ...launching(Status.indirectJump, Op.jmpi, Op.jsri),
]);

/** TSIZ[1:0] is the size in bytes, with 0 for a word (table 7-2). A fetch is a halfword. */
const FETCH_SIZE = 2;

/** Bit 0 of both codes is on TXD and bit 1 on RXD, which is the other way round from the UART's port registers. */
const onUartPins = (code: number): number => (code & 0b1100) | ((code & 1) << 1) | ((code >> 1) & 1);

/** PSTAT and TSIZ, which EIMCR can put on the UARTs' pins (manual 7.7). */
export class StatusPins implements Part {
  /** `dataSize` takes over from the fetch's size on an instruction's second clock. */
  readonly state = { status: Status.stalled, size: FETCH_SIZE, dataSize: FETCH_SIZE };
  private readonly secondClock: Timer;
  private subscriptions: Unsubscribe[] = [];

  constructor(
    private readonly cpu: Cpu,
    private readonly eim: ExternalInterface,
    private readonly uarts: readonly Uart[],
    scheduler: Scheduler,
  ) {
    this.secondClock = scheduler.timer('statusPins', () => this.show(Status.stalled, this.state.dataSize));
    uarts[0].lendPinsTo(() => (eim.state.configuration & EIMCR.PSTEN ? onUartPins(this.status) : undefined));
    uarts[1].lendPinsTo(() => (eim.state.configuration & EIMCR.SZEN ? onUartPins(this.state.size) : undefined));
    eim.reconfigured.add(() => this.refresh());
  }

  modeChanged(): void {
    if (this.subscriptions.length > 0) this.drive();
  }

  refresh(): void {
    const wanted = (this.eim.state.configuration & (EIMCR.PSTEN | EIMCR.SZEN)) !== 0;
    if (wanted !== this.subscriptions.length > 0) {
      for (const unsubscribe of this.subscriptions) unsubscribe();
      this.subscriptions = wanted ? this.follow() : [];
    }
    this.drive();
  }

  private get status(): Status {
    const { mode } = this.cpu;
    if (mode === 'run' || mode === 'reset') return this.state.status;
    return mode === 'debug' ? Status.debug : Status.asleep;
  }

  private follow(): Unsubscribe[] {
    const { cpu, state } = this;
    // The instruction that turns the pins on is seen by a careful step but not by a burst, so neither shows it.
    let fetched = false;
    return [
      cpu.bus.snoopers.add((_, size, kind) => {
        state.dataSize = size & 3;
        fetched ||= kind === 'fetch';
      }),
      cpu.observe({
        instruction: (_, opcode, clocks) => {
          if (!fetched || cpu.raised) return;
          this.show(STATUS_OF.get(DECODE[opcode]) ?? Status.instruction, FETCH_SIZE);
          if (clocks > 1) this.secondClock.after(1);
        },
        exception: () => this.show(Status.exception, 0),
      }),
    ];
  }

  private show(status: Status, size: number): void {
    this.state.status = status;
    this.state.size = size;
    this.drive();
  }

  private drive(): void {
    for (const uart of this.uarts) uart.drivePins();
  }
}
