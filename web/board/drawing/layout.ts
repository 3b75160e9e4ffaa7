// Where everything sits on the board, in the drawing's own units. The parts and the copper are both placed from here.

import { type PackagePin, PINOUT } from '../../../core/chip/pinout';

export interface Point {
  x: number;
  y: number;
}

export const BOARD = { width: 1600, height: 1000 };

export const CHIP = { x: 640, y: 470, halfBody: 168, padLength: 46, pitch: 9 };
export const PINS_PER_SIDE = 36;

/** The way that each side's pins point: left, down, right and up. */
const OUTWARD: readonly Point[] = [
  { x: -1, y: 0 },
  { x: 0, y: 1 },
  { x: 1, y: 0 },
  { x: 0, y: -1 },
];

export function sideOf({ number }: PackagePin): number {
  return Math.floor((number - 1) / PINS_PER_SIDE);
}

/** The point on a pin's line that is `beyond` the edge of the package. */
export function alongPin(pin: PackagePin, beyond: number): Point {
  const out = OUTWARD[sideOf(pin)];
  const across = (((pin.number - 1) % PINS_PER_SIDE) - (PINS_PER_SIDE - 1) / 2) * CHIP.pitch;
  const reach = CHIP.halfBody + beyond;
  return { x: CHIP.x + out.x * reach + out.y * across, y: CHIP.y + out.y * reach - out.x * across };
}

export const PINS_BY_NAME: ReadonlyMap<string, PackagePin> = new Map(PINOUT.map((pin) => [pin.name, pin]));

export function range(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

export const keyAt = (row: number, col: number): Point => ({ x: 1160 + 54 * col, y: 96 + 54 * row });
export const pwmLedAt = (channel: number): Point => ({ x: 372 - 58 * channel, y: 84 });
export const speakerJumperAt = (channel: number): Point => ({ x: pwmLedAt(channel).x, y: 226 });
/** The buttons on INT0 to INT3, and the LEDs on INT4 to INT7. */
export const edgePartAt = (pin: number): Point =>
  pin < 4 ? { x: 1538 - 66 * pin, y: 668 } : { x: 1272 - 56 * (pin - 4), y: 680 };
export const potentiometerAt = (channel: number): Point => ({ x: 948 + 88 * channel, y: 92 });

export const SPEAKER = { x: 120, y: 374 };
export const FILTER = { x: 226, y: 274 };
export const OSCILLATOR = { x: 336, y: 306 };
export const CRYSTAL = { x: 366, y: 434 };
export const STANDBY_CAPACITOR = { x: 396, y: 404 };
export const RESET_BUTTON = { x: 262, y: 376 };
export const POWER_SWITCH = { x: 140, y: 556 };
export const BATTERY = { x: 140, y: 712 };
export const BOOT_JUMPER = { x: 312, y: 556 };
export const SPI_DECODER = { x: 664, y: 116 };
export const EEPROM = { x: 746, y: 96 };
export const ADC = { x: 850, y: 96 };
export const LCD = { x: 1290, y: 862 };

export const TEST_POINTS: Readonly<Record<string, Point>> = {
  CLKOUT: { x: 402, y: 286 },
  RSTOUT: { x: 398, y: 358 },
};

/** A row of contacts, by the chip's pin that each is wired to, from the left. */
export interface Connector extends Point {
  pitch: number;
  pins: readonly string[];
}

export const SERIAL_PORTS: readonly Connector[] = [
  { x: 584, y: 70, pitch: 24, pins: ['CTS0', 'RTS0', 'RXD0', 'TXD0'] },
  { x: 466, y: 70, pitch: 24, pins: ['RXD1', 'TXD1'] },
];
export const PROBE_HEADER: Connector = {
  x: 990,
  y: 680,
  pitch: 20,
  pins: ['TDO', 'DE', 'TMS', 'TDI', 'TCK', 'TRST'],
};

export function contactX({ x, pitch, pins }: Connector, pin: string): number {
  return x + (pins.indexOf(pin) - (pins.length - 1) / 2) * pitch;
}

export const numbered = (prefix: string, count: number, first = 0): string[] =>
  range(count, first).map((index) => `${prefix}${index}`);

const WORD_BUS = [...numbered('DATA', 16), ...numbered('ADDR', 19, 1), 'OE', 'RW'];

/** Each memory has half its pins along its top and half along its bottom. */
export const MEMORIES = {
  flash: { x: 530, y: 906, pitch: 4, pins: [...WORD_BUS, 'CS0'] },
  wordRam: { x: 722, y: 906, pitch: 4, pins: [...WORD_BUS, 'EB0', 'EB1', 'CS1'] },
  byteRam: { x: 896, y: 906, pitch: 4, pins: [...numbered('DATA', 8), ...numbered('ADDR', 17), 'OE', 'RW', 'CS2'] },
} satisfies Record<string, Connector>;

export const LCD_PINS: readonly string[] = [...numbered('DATA', 8), 'ADDR0', 'RW', 'CS3'];
