import type { BoardInput, Port } from '../board/inputs';
import type { SerialFormat } from '../sim/serial-format';

/** How the board was left: what stays put when the hands come off it. Whatever is absent is as on a new board. */
export interface BoardSettings {
  clockHz?: number;
  keyBounce?: boolean;
  battery?: boolean;
  speakerChannel?: number;
  potentiometer0?: number;
  potentiometer1?: number;
  rts?: boolean;
  probe?: boolean;
  terminal0?: SerialFormat;
  terminal1?: SerialFormat;
}

/** The setting that an input changes, if it changes one. */
export function settingChangedBy(input: BoardInput): BoardSettings | undefined {
  switch (input.type) {
    case 'key-bounce':
      return { keyBounce: input.enabled };
    case 'battery':
      return { battery: input.fitted };
    case 'speaker-jumper':
      return { speakerChannel: input.channel };
    case 'potentiometer':
      return { [`potentiometer${input.channel}`]: input.position };
    case 'rts':
      return { rts: input.asserted };
    case 'probe-plug':
      return { probe: input.attached };
    case 'terminal-format':
      return { [`terminal${input.port}`]: input.format ?? undefined };
    default:
      return undefined;
  }
}

/** The inputs that bring a new board to these settings. The clock is not one: it is chosen when a board is made. */
export function inputsFor(settings: BoardSettings): BoardInput[] {
  const { keyBounce, battery, speakerChannel, rts, probe } = settings;
  const inputs: BoardInput[] = [];
  if (keyBounce !== undefined) inputs.push({ type: 'key-bounce', enabled: keyBounce });
  if (battery !== undefined) inputs.push({ type: 'battery', fitted: battery });
  if (speakerChannel !== undefined) inputs.push({ type: 'speaker-jumper', channel: speakerChannel });
  if (rts !== undefined) inputs.push({ type: 'rts', asserted: rts });
  if (probe !== undefined) inputs.push({ type: 'probe-plug', attached: probe });
  for (const index of [0, 1] satisfies Port[]) {
    const position = settings[`potentiometer${index}`];
    const format = settings[`terminal${index}`];
    if (position !== undefined) inputs.push({ type: 'potentiometer', channel: index, position });
    if (format) inputs.push({ type: 'terminal-format', port: index, format });
  }
  return inputs;
}
