import { Listeners, type Unsubscribe } from '../sim/listeners';
import { type Pin, Strength, type Wiring } from '../sim/net';
import type { Part } from '../sim/part';
import { Bus } from './bus/bus';
import { Cpu } from './cpu/cpu';
import { Sequencer } from './cpu/sequencer';
import { Workspace } from './cpu/workspace';
import { EdgePort } from './edge-port';
import { BusPins } from './eim/bus-pins';
import { ExternalInterface } from './eim/external-interface';
import { StatusPins } from './eim/status-pins';
import { InterruptController } from './interrupt-controller';
import { IntervalTimer } from './interval-timer';
import { Ispi } from './ispi';
import { KeypadPort } from './keypad-port';
import type { InterruptLine, Module, Surroundings } from './module';
import { Once } from './once/once';
import { PwmChannel } from './pwm';
import { REGISTER_BLOCKS } from './registers';
import { Source } from './registers/interrupts';
import { FLASH, ROM } from './registers/memory-map';
import { OSR } from './registers/once';
import { type ResetCause, ResetController } from './reset-controller';
import { TimeOfDay } from './time-of-day';
import { Uart } from './uart';
import { Watchdog } from './watchdog';

/** The MMC2001: its modules, wired to each other and to its pins. */
export class Chip {
  readonly cpu: Cpu;
  readonly sequencer: Sequencer;
  readonly bus: Bus;
  readonly interrupts: InterruptController;
  readonly eim = new ExternalInterface();
  readonly busPins: BusPins;
  readonly resets: ResetController;
  readonly timeOfDay: TimeOfDay;
  readonly uarts: readonly Uart[];
  readonly ispi: Ispi;
  readonly pwms: readonly PwmChannel[];
  readonly once: Once;
  /** By the names that snapshots know them by. */
  readonly parts: Readonly<Record<string, Part>>;
  readonly modeListeners = new Listeners();
  /** Called when a `bkpt` halts the CPU. */
  readonly bkptListeners = new Listeners();
  private readonly modules: readonly Module[];
  private readonly statusPins: StatusPins;
  private readonly pins = new Map<string, Pin[]>();
  private readonly resetListeners = new Listeners<[ResetCause]>();

  constructor(private readonly wiring: Wiring) {
    const { scheduler } = wiring;
    const around: Surroundings = { scheduler, mode: () => this.cpu.mode, pin: (name) => this.connect(name) };
    const line = (source: number): InterruptLine => this.interrupts.line(source);
    const workspace = new Workspace();
    this.interrupts = new InterruptController(scheduler);
    this.bus = new Bus(workspace, this.eim);
    this.cpu = new Cpu(workspace, this.bus, {
      modeChanged: () => this.modeChanged(),
      debuggerAttached: () => this.once.debugEnabled,
      enterDebugFromBkpt: () => {
        this.once.enterDebug(OSR.SWO);
        this.bkptListeners.emit();
      },
    });
    this.sequencer = new Sequencer(this.cpu, scheduler, this.interrupts);
    this.busPins = new BusPins(around, this.eim);
    this.resets = new ResetController(around, {
      enterReset: (cause) => this.enterReset(cause),
      leaveReset: (bootExternal) => this.cpu.start(bootExternal ? FLASH.base : ROM.base),
    });
    this.timeOfDay = new TimeOfDay(scheduler, line(Source.alarm));
    this.uarts = [0, 1].map(
      (port) =>
        new Uart(around, port, {
          transmit: line(Source.uartTransmit + port),
          receive: line(Source.uartReceive + port),
          rtsDelta: port === 0 ? line(Source.rtsDelta) : undefined,
        }),
    );
    const edgeLines = Array.from({ length: 8 }, (_, pin) => line(Source.edgePort + pin));
    const modules: Record<string, Module> = {
      INTC: this.interrupts,
      RESET: this.resets,
      TOD: this.timeOfDay,
      WDOG: new Watchdog(around, () => this.resets.trigger('watchdog')),
      PIT: new IntervalTimer(around, line(Source.intervalTimer)),
      KPP: new KeypadPort(around, line(Source.keypad)),
      EIM: this.eim,
      EPORT: new EdgePort(around, edgeLines),
    };
    this.ispi = new Ispi(around, line(Source.ispi));
    this.pwms = Array.from({ length: 6 }, (_, channel) => new PwmChannel(around, channel, line(Source.pwm + channel)));
    Object.assign(modules, { ISPI: this.ispi, UART0: this.uarts[0], UART1: this.uarts[1] });
    for (const [channel, pwm] of this.pwms.entries()) modules[`PWM${channel}`] = pwm;
    for (const block of REGISTER_BLOCKS) this.bus.registers.attach(block, modules[block.name]);
    this.modules = Object.values(modules);
    this.statusPins = new StatusPins(this.cpu, this.eim, this.uarts, scheduler);
    this.once = new Once(around, this.cpu, this.sequencer);
    this.parts = { ...modules, STATUS: this.statusPins, ONCE: this.once };
  }

  /** Called as a reset begins, while the registers still show what led to it. */
  onReset(listener: (cause: ResetCause) => void): Unsubscribe {
    return this.resetListeners.add(listener);
  }

  /** Whether the chip is driving a pin, beyond a pull-up. */
  drives(name: string): boolean {
    return this.pins.get(name)?.some(({ value, strength }) => value !== null && strength === Strength.strong) ?? false;
  }

  private connect(name: string): Pin {
    const pin = this.wiring.net(name).connect(Strength.strong);
    this.pins.set(name, [...(this.pins.get(name) ?? []), pin]);
    return pin;
  }

  private enterReset(cause: ResetCause): void {
    this.resetListeners.emit(cause);
    this.cpu.reset();
    for (const module of this.modules) module.reset();
    this.busPins.rest();
    this.once.chipReset();
    if (cause === 'power-on') this.once.tap.reset();
    this.modeListeners.emit();
  }

  private modeChanged(): void {
    for (const module of this.modules) module.modeChanged?.();
    this.statusPins.modeChanged();
    this.modeListeners.emit();
  }
}
