import { type Pin, Strength, type Wiring } from '../../sim/net';
import type { Part } from '../../sim/part';
import { Switches } from './switches';

const PULLED_UP = ['INT0', 'INT1', 'INT2', 'INT3', 'RSTIN', 'SPI_EN', 'SPI_CLK', 'SPI_MOSI', 'SPI_MISO'];
const PULLED_DOWN = ['INT4', 'INT5', 'INT6', 'INT7'];

/** What a hand can move on the board: keys, buttons, switches, jumpers, and clips that hold a pin high or low. */
export class Controls implements Part {
  readonly state = {
    power: true,
    battery: true,
    bootExternal: false,
    speakerChannel: 5,
    clips: [] as { pin: string; high: boolean }[],
  };
  /** Key (row, column) is switch 8 × row + column. They have no diodes, so three keys can make a ghost. */
  readonly keys: Switches;
  readonly buttons: Switches;
  readonly resetButton: Switches;
  private readonly lowVoltage: Pin;
  private readonly bootJumper: Pin;
  private readonly clips = new Map<string, Pin>();

  constructor(private readonly wiring: Wiring) {
    const { scheduler } = wiring;
    const connect = (name: string, strength: Strength): Pin => wiring.net(name).connect(strength);
    for (const name of PULLED_UP) connect(name, Strength.pull).drive(true);
    for (const name of PULLED_DOWN) connect(name, Strength.pull).drive(false);
    this.lowVoltage = connect('LVRSTIN', Strength.resistor);
    this.bootJumper = connect('MOD', Strength.resistor);

    const toGround = (timer: string, names: string[]): Switches => {
      const pins = names.map((name) => connect(name, Strength.strong));
      return new Switches(timer, scheduler, pins.length, (index, closed) => pins[index].drive(closed ? false : null));
    };
    this.buttons = toGround('buttons', ['INT0', 'INT1', 'INT2', 'INT3']);
    this.resetButton = toGround('resetButton', ['RSTIN']);
    const [rows, columns] = ['ROW', 'COL'].map((name) => Array.from({ length: 8 }, (_, bit) => wiring.net(name + bit)));
    this.keys = new Switches('keys', scheduler, 64, (key, closed) => rows[key >> 3].link(columns[key & 7], closed));
  }

  /** The level that a clip holds a pin at. */
  clipOn(name: string): 0 | 1 | null {
    const clip = this.state.clips.find(({ pin }) => pin === name);
    return clip ? (clip.high ? 1 : 0) : null;
  }

  clip(pin: string, level: 0 | 1 | null): void {
    this.state.clips = this.state.clips.filter((clip) => clip.pin !== pin);
    if (level !== null) this.state.clips.push({ pin, high: level === 1 });
    this.refresh();
  }

  refresh(): void {
    const { power, bootExternal, clips } = this.state;
    this.bootJumper.drive(!bootExternal);
    this.lowVoltage.drive(power);
    for (const { pin } of clips) {
      if (this.wiring.has(pin) && !this.clips.has(pin))
        this.clips.set(pin, this.wiring.net(pin).connect(Strength.strong));
    }
    for (const [name, pin] of this.clips) pin.drive(clips.find((clip) => clip.pin === name)?.high ?? null);
  }
}
