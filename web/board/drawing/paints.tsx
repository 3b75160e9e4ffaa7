type Stop = [offset: number, colour: string, opacity?: number];

function stops(list: Stop[]) {
  return list.map(([offset, colour, opacity]) => (
    <stop key={offset} offset={offset} stopColor={colour} stopOpacity={opacity} />
  ));
}

/** Lit from the top left. */
const SHEENS: Record<string, Stop[]> = {
  mask: [
    [0, '#13694a'],
    [0.55, '#0e5a3f'],
    [1, '#0a4b35'],
  ],
  plastic: [
    [0, '#363a40'],
    [0.45, '#212428'],
    [1, '#16181b'],
  ],
  steel: [
    [0, '#f3f5f6'],
    [0.45, '#b9c0c6'],
    [0.6, '#d3d8dc'],
    [1, '#8d969e'],
  ],
  gold: [
    [0, '#f6dd91'],
    [1, '#c2983c'],
  ],
  ivory: [
    [0, '#fffdf6'],
    [1, '#dcd6c6'],
  ],
  backlight: [
    [0, '#2c63ee'],
    [1, '#173fc2'],
  ],
};

export const LED_COLOURS = { red: '#ff4d3d', amber: '#ffb224' };

/** Gradients stand in for blurs throughout: a filter would have to be run again on each frame. */
export function Paints() {
  return (
    <defs>
      {Object.entries(SHEENS).map(([name, list]) => (
        <linearGradient key={name} id={`pcb-${name}`} x2={0.6} y2={1}>
          {stops(list)}
        </linearGradient>
      ))}
      {Object.entries(LED_COLOURS).map(([name, colour]) => (
        <radialGradient key={name} id={`pcb-glow-${name}`}>
          {stops([
            [0, '#fff'],
            [0.13, '#fff3d6'],
            [0.28, colour],
            [0.36, colour, 0.6],
            [0.62, colour, 0.18],
            [1, colour, 0],
          ])}
        </radialGradient>
      ))}
      <radialGradient id="pcb-cone" fx={0.4} fy={0.35}>
        {stops([
          [0, '#1a1c1f'],
          [0.7, '#33373d'],
          [1, '#1d1f23'],
        ])}
      </radialGradient>
      <radialGradient id="pcb-dome" fx={0.32} fy={0.28}>
        {stops([
          [0, '#fff', 0.4],
          [0.5, '#fff', 0.04],
          [1, '#000', 0.25],
        ])}
      </radialGradient>
    </defs>
  );
}
