import { SIGNAL_PINS } from '../chip/pinout';
import { copyState } from '../sim/part';
import type { Board } from './board';
import { lcdView } from './parts/lcd-glass';
import type { BoardView, PinView, TerminalView } from './view';

/** Pulses that repeat faster than this look steady. */
const FLICKER_HZ = 30;
/** How long the eye averages pulses that firmware makes by hand. */
const PERSISTENCE_SECONDS = 0.04;
/** In slow motion, a frame this short shows bus cycles one by one. */
const FOLLOWABLE_CLOCKS = 64;
const SHARED_BUS_PINS = /^(ADDR|DATA|EB|RW|OE)/;

interface Memo {
  highTime: number;
  changes: number;
  duty: number;
}

/** Takes views of a board. It remembers the last, since an LED's glow is an average over the time between. */
export class BoardViewer {
  private readonly memos = new Map<string, Memo>();
  private lastCycle: number;
  private lastActivity: number[];

  constructor(private readonly board: Board) {
    this.lastCycle = board.cycles;
    this.lastActivity = [...board.chip.eim.activity];
    board.onRestore(() => this.memos.clear());
  }

  view(paused: boolean): BoardView {
    const { board } = this;
    const { cycles, clockHz, mode, controls, chip, probe } = board;
    const { power, battery, bootExternal, speakerChannel } = controls.state;
    const indexes = (length: number): number[] => Array.from({ length }, (_, index) => index);
    const keys = indexes(8).map(() => 0);
    for (const { index } of controls.keys.state.held) keys[index >> 3] |= 1 << (index & 7);
    return {
      cycles,
      clockHz,
      mode,
      pins: this.pins(paused),
      keys,
      keyBounce: controls.keys.state.bounces,
      buttons: indexes(4).map((index) => controls.buttons.isDown(index)),
      resetButton: controls.resetButton.isDown(0),
      power,
      battery,
      bootExternal,
      speakerChannel,
      potentiometers: [...board.adc.state.positions],
      rts: board.terminals[0].state.assertsRts,
      terminals: indexes(2).map((port) => this.terminal(port)),
      lcd: lcdView(board.lcd, cycles / clockHz),
      eepromBusy: board.eeprom.busy,
      flashBusy: board.flash.busy,
      supply: board.supply.view(),
      probe: {
        attached: chip.once.state.probeAttached,
        busy: probe.busy,
        tapState: chip.once.tap.state.controller,
        log: copyState(probe.state.log),
      },
    };
  }

  private terminal(port: number): TerminalView {
    const { format, state, received, queued } = this.board.terminals[port];
    return {
      format: { ...format },
      follows: state.follows,
      chipFormat: this.board.chip.uarts[port].format,
      received,
      queued,
    };
  }

  private pins(paused: boolean): Record<string, PinView> {
    const { chip, cycles } = this.board;
    chip.busPins.showLastTransfer();
    const elapsed = cycles - this.lastCycle;
    const isBlurred = !paused && elapsed > FOLLOWABLE_CLOCKS;
    // The bus moves its pins only for the analyser, so here its use is counted instead.
    const selected = chip.eim.activity.map((count, select) => isBlurred && count !== this.lastActivity[select]);
    const pins: Record<string, PinView> = {};
    for (const name of SIGNAL_PINS) {
      pins[name] = this.pin(name, paused, elapsed);
      if (SHARED_BUS_PINS.test(name)) pins[name].switching ||= selected.includes(true);
    }
    for (const [select, used] of selected.entries()) pins[`CS${select}`].switching ||= used;
    if (this.board.controls.state.power) pins.CLKIN = { ...pins.CLKIN, level: 'high', duty: 0.5, switching: true };
    this.lastActivity = [...chip.eim.activity];
    this.lastCycle = cycles;
    return pins;
  }

  private pin(name: string, paused: boolean, elapsed: number): PinView {
    const { chip, controls, clockHz } = this.board;
    const net = this.board.net(name);
    const { wave, changes, high } = net;
    const forced = controls.clipOn(name);
    const highTime = net.highTime();
    const last = this.memos.get(name) ?? { highTime, changes, duty: Number(high) };
    const newChanges = changes - last.changes;
    let duty = Number(high);
    if (!paused && wave && wave.period * FLICKER_HZ < clockHz)
      duty = wave.highTime(wave.start + wave.period) / wave.period;
    else if (!paused && elapsed <= 0) duty = last.duty;
    else if (!paused && newChanges > 1) {
      const weight = Math.min(elapsed / clockHz / PERSISTENCE_SECONDS, 1);
      duty = last.duty + weight * ((highTime - last.highTime) / elapsed - last.duty);
    }
    // In slow motion a frame is shorter than a period, and the pulses can be seen one by one.
    if (wave && elapsed > 0 && elapsed * 8 < wave.period) duty = Number(high);
    this.memos.set(name, { highTime, changes, duty });
    if (!controls.state.power && forced === null)
      return { level: 'floating', duty: 0, switching: false, output: false, forced };
    return { level: net.level, duty, switching: duty > 0 && duty < 1, output: chip.drives(name), forced };
  }
}
