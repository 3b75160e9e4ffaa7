import { type Pin, Strength } from '../../sim/net';
import type { Surroundings } from '../module';

/** For each state of IEEE 1149.1's controller, the next with TMS low and with it high (figure 16-2). */
const NEXT = {
  'Test-Logic-Reset': ['Run-Test/Idle', 'Test-Logic-Reset'],
  'Run-Test/Idle': ['Run-Test/Idle', 'Select-DR-Scan'],
  'Select-DR-Scan': ['Capture-DR', 'Select-IR-Scan'],
  'Capture-DR': ['Shift-DR', 'Exit1-DR'],
  'Shift-DR': ['Shift-DR', 'Exit1-DR'],
  'Exit1-DR': ['Pause-DR', 'Update-DR'],
  'Pause-DR': ['Pause-DR', 'Exit2-DR'],
  'Exit2-DR': ['Shift-DR', 'Update-DR'],
  'Update-DR': ['Run-Test/Idle', 'Select-DR-Scan'],
  'Select-IR-Scan': ['Capture-IR', 'Test-Logic-Reset'],
  'Capture-IR': ['Shift-IR', 'Exit1-IR'],
  'Shift-IR': ['Shift-IR', 'Exit1-IR'],
  'Exit1-IR': ['Pause-IR', 'Update-IR'],
  'Pause-IR': ['Pause-IR', 'Exit2-IR'],
  'Exit2-IR': ['Shift-IR', 'Update-IR'],
  'Update-IR': ['Run-Test/Idle', 'Select-DR-Scan'],
} as const;

export type TapState = keyof typeof NEXT;
export const TAP_STATES = Object.keys(NEXT) as readonly TapState[];

/** The standard has the instruction register capture a pattern that ends in 01. */
const CAPTURED_INSTRUCTION = 1;
const INSTRUCTION_BITS = 8;

/** Scan chains are lists of words, with the first bit out at the bottom of the first. */
export interface TapClient {
  testLogicReset(): void;
  updateInstruction(instruction: number): void;
  captureData(): { words: number[]; length: number };
  updateData(words: readonly number[]): void;
}

/** The test access port (manual 16.3). It samples on TCK's rising edge, and updates and drives TDO on the falling. */
export class Tap {
  readonly state = {
    controller: 'Test-Logic-Reset' as TapState,
    words: [0],
    length: 1,
    driving: false,
    output: false,
  };
  private readonly dataOut: Pin;

  constructor(
    chip: Surroundings,
    private readonly client: TapClient,
  ) {
    const [clock, select, dataIn, reset] = ['TCK', 'TMS', 'TDI', 'TRST'].map((name) => chip.pin(name));
    for (const pin of [clock, select, dataIn, reset]) pin.drive(true, Strength.pull);
    this.dataOut = chip.pin('TDO');
    reset.listen((high) => {
      if (!high) this.reset();
    });
    clock.listen((high) => {
      if (!reset.high) return;
      if (high) this.rise(select.high, dataIn.high);
      else this.fall();
    });
  }

  reset(): void {
    this.state.controller = 'Test-Logic-Reset';
    this.state.driving = false;
    this.client.testLogicReset();
    this.refresh();
  }

  refresh(): void {
    this.dataOut.drive(this.state.driving ? this.state.output : null);
  }

  private get shifting(): boolean {
    return this.state.controller === 'Shift-DR' || this.state.controller === 'Shift-IR';
  }

  private rise(select: boolean, dataIn: boolean): void {
    const { state } = this;
    if (this.shifting) this.shift(dataIn);
    else if (state.controller === 'Capture-DR') Object.assign(state, this.client.captureData());
    else if (state.controller === 'Capture-IR') {
      Object.assign(state, { words: [CAPTURED_INSTRUCTION], length: INSTRUCTION_BITS });
    }
    state.controller = NEXT[state.controller][select ? 1 : 0];
    if (state.controller === 'Test-Logic-Reset') this.reset();
  }

  private fall(): void {
    const { state } = this;
    state.driving = this.shifting;
    state.output = (state.words[0] & 1) === 1;
    this.refresh();
    if (state.controller === 'Update-IR') this.client.updateInstruction(state.words[0]);
    if (state.controller === 'Update-DR') this.client.updateData(state.words);
  }

  private shift(dataIn: boolean): void {
    const { words, length } = this.state;
    const last = words.length - 1;
    for (let index = 0; index < last; index++) words[index] = ((words[index] >>> 1) | (words[index + 1] << 31)) >>> 0;
    words[last] = ((words[last] >>> 1) | (Number(dataIn) << (length - 1))) >>> 0;
  }
}
