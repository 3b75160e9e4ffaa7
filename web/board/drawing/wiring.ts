// The copper from each of the chip's pins to the parts on it. Where several traces turn together, the innermost turns
// first, so that none cross on the top layer.

import { PINOUT, SIGNAL_PINS } from '../../../core/chip/pinout';
import {
  ADC,
  alongPin,
  BATTERY,
  BOOT_JUMPER,
  CHIP,
  CRYSTAL,
  contactX,
  EEPROM,
  edgePartAt,
  FILTER,
  keyAt,
  LCD,
  LCD_PINS,
  MEMORIES,
  numbered,
  OSCILLATOR,
  POWER_SWITCH,
  PROBE_HEADER,
  potentiometerAt,
  pwmLedAt,
  RESET_BUTTON,
  range,
  SERIAL_PORTS,
  SPEAKER,
  SPI_DECODER,
  STANDBY_CAPACITOR,
  speakerJumperAt,
  TEST_POINTS,
} from './layout';
import { Route } from './route';

/** By pin number, since supply pins share their names. */
const pinRoutes = new Map(PINOUT.map((pin) => [pin, new Route(alongPin(pin, CHIP.padLength))]));
const routesByName = new Map([...pinRoutes].map(([{ name }, route]) => [name, route]));

function from(name: string): Route {
  const route = routesByName.get(name);
  if (!route) throw new Error(`The chip has no pin ${name}`);
  return route;
}

function wireKeypad(): void {
  for (const row of range(8)) {
    const turn = row < 3 ? 1090 + 7 * row : 1111 - 7 * row;
    const last = keyAt(row, 7);
    from(`ROW${row}`)
      .y(192 + 6 * row)
      .x(turn)
      .y(last.y)
      .x(last.x);
  }
  for (const col of range(8)) {
    const route = from(`COL${col}`);
    const top = keyAt(0, col);
    if (col < 2) route.y(244 + 6 * col);
    route
      .x(1050 - 6 * col)
      .y(524 + 6 * col)
      .x(top.x)
      .y(506)
      .via()
      .y(top.y);
  }
}

function wireEdgePort(): void {
  for (const pin of range(8)) {
    const part = edgePartAt(pin);
    from(`INT${pin}`)
      .x(998 - 6 * pin)
      .y(576 + 6 * pin)
      .x(part.x)
      .y(part.y);
  }
}

function wireProbe(): void {
  PROBE_HEADER.pins.forEach((pin, index) => {
    from(pin)
      .x(914 + 6 * index)
      .y(656 - 6 * index)
      .x(contactX(PROBE_HEADER, pin))
      .y(PROBE_HEADER.y);
  });
}

function wirePwm(): Route[] {
  for (const channel of range(6)) {
    const led = pwmLedAt(channel);
    const route = from(`PWM${channel}`)
      .y(158 + 7 * channel)
      .x(led.x)
      .y(led.y);
    route.branch({ x: led.x, y: 144 }, 'top').via().y(speakerJumperAt(channel).y);
  }
  const commonY = speakerJumperAt(0).y + 11;
  return [
    new Route({ x: speakerJumperAt(0).x, y: commonY }).x(speakerJumperAt(5).x),
    new Route({ x: FILTER.x, y: commonY }).y(FILTER.y + 58).x(SPEAKER.x),
  ];
}

function wireSerialPorts(): void {
  const contacts = SERIAL_PORTS.toReversed().flatMap((port) => port.pins.map((pin) => ({ port, pin })));
  contacts.forEach(({ port, pin }, index) => {
    from(pin)
      .y(146 - 6 * index)
      .x(contactX(port, pin))
      .y(port.y);
  });
}

function wireSpi(): Route[] {
  ['SPI_CLK', 'SPI_MOSI', 'SPI_MISO'].forEach((pin, index) => {
    const [lane, offset] = [166 + 8 * index, 16 * index - 8];
    const route = from(pin)
      .y(lane)
      .x(ADC.x + offset)
      .y(ADC.y);
    route
      .branch({ x: EEPROM.x + offset, y: lane }, 'top')
      .via()
      .y(150)
      .via()
      .y(EEPROM.y);
  });
  from('SPI_GP')
    .y(150)
    .x(SPI_DECODER.x - 9)
    .y(SPI_DECODER.y);
  from('SPI_EN')
    .y(190)
    .via()
    .y(160)
    .x(SPI_DECODER.x + 9)
    .y(142)
    .via()
    .y(SPI_DECODER.y);
  const select = (offset: number): Route => new Route({ x: SPI_DECODER.x + offset, y: SPI_DECODER.y }).y(88).via();
  return [
    select(9)
      .x(696)
      .y(138)
      .x(EEPROM.x - 24)
      .via()
      .y(EEPROM.y),
    select(-9)
      .y(76)
      .x(702)
      .y(142)
      .x(ADC.x - 24)
      .via()
      .y(ADC.y),
    ...range(2).map((channel) => {
      const { x, y } = potentiometerAt(channel);
      return new Route({ x: ADC.x + 24 - 16 * channel, y: ADC.y })
        .y(44 - 8 * channel)
        .x(x)
        .y(y);
    }),
  ];
}

function wireClocksAndPower(): void {
  for (const [pin, { x, y }] of Object.entries(TEST_POINTS)) from(pin).x(x).y(y);
  from('CLKIN')
    .x(OSCILLATOR.x + 18)
    .y(OSCILLATOR.y);
  from('RSTIN').x(RESET_BUTTON.x);
  from('LVRSTIN').x(306).y(466).x(230).y(POWER_SWITCH.y).x(POWER_SWITCH.x);
  from('VBATT')
    .x(314)
    .y(474)
    .x(238)
    .y(BATTERY.y - 50)
    .x(BATTERY.x);
  from('VSTBY').x(STANDBY_CAPACITOR.x);
  from('EXOSC').x(CRYSTAL.x);
  from('XOSC').x(CRYSTAL.x);
  from('MOD').x(340).y(500).x(BOOT_JUMPER.x).y(BOOT_JUMPER.y);
}

const CONTROL_PINS = ['RW', 'OE', 'CS0', 'CS1', 'CS2', 'CS3', 'EB0', 'EB1'];
const BUS_LANES = [...numbered('ADDR', 22).reverse(), ...numbered('DATA', 16).reverse(), ...CONTROL_PINS];

/** Each bus signal has a lane below the chip, and the memories tap it from the inner layer. */
function wireBus(): void {
  BUS_LANES.forEach((pin, index) => {
    const route = from(pin);
    const lane = 696 + 3.4 * index;
    const control = CONTROL_PINS.indexOf(pin);
    if (control >= 0)
      route
        .x(862 + 6 * control)
        .y(676 + 5 * (control % 2))
        .via();
    else if (route.at.x < CHIP.x - CHIP.halfBody) route.x(420 - 3.4 * (index - 26));
    const turn = route.at.x;

    const taps = Object.values(MEMORIES).filter(({ pins }) => pins.includes(pin));
    const stops = [...taps.map((memory) => contactX(memory, pin)), ...(LCD_PINS.includes(pin) ? [LCD.x] : [])];
    if (stops.length === 0) {
      route.y(lane - 4).via();
      return;
    }
    route.y(lane).x(Math.max(turn + 16, ...stops));
    route.branch({ x: turn + 16, y: lane }, 'inner').x(Math.min(turn + 16, ...stops));
    for (const memory of taps) {
      route
        .branch({ x: contactX(memory, pin), y: lane }, 'top')
        .via()
        .y(memory.y);
    }
  });
}

/** A pin that goes to no part drops to a supply plane. */
function wireSupplies(): void {
  for (const [pin, route] of pinRoutes) {
    if (route.path('top') !== '' || !/VDD|VCC|GND|TEST/.test(pin.name)) continue;
    const { x, y } = alongPin(pin, CHIP.padLength + 5);
    route.x(x).y(y).via();
  }
}

wireKeypad();
wireEdgePort();
wireProbe();
wireSerialPorts();
wireClocksAndPower();
wireBus();
const betweenParts = [...wirePwm(), ...wireSpi()];
wireSupplies();

/** The copper of the nets that the board's view reports, by pin. */
export const SIGNAL_ROUTES: ReadonlyMap<string, Route> = new Map(SIGNAL_PINS.map((pin) => [pin, from(pin)]));

export const OTHER_ROUTES: readonly Route[] = [
  ...[...pinRoutes].filter(([{ name }]) => !SIGNAL_ROUTES.has(name)).map(([, route]) => route),
  ...betweenParts,
];
