import { type ComponentProps, useLayoutEffect, useRef } from 'react';
import { useTheme } from '../ui/theme';
import type { Inks, Surface } from './draw';

const INK_NAMES = ['wave', 'line', 'muted', 'text', 'accent-soft', 'bad', 'bad-soft', 'mono'];

function inksOf(element: Element): Inks {
  const style = getComputedStyle(element);
  return Object.fromEntries(INK_NAMES.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Inks;
}

interface PlotProps extends ComponentProps<'canvas'> {
  width: number;
  height: number;
  draw(surface: Surface): void;
}

/** A canvas that is drawn afresh on each render, in CSS pixels. */
export function Plot({ width, height, draw, ...rest }: PlotProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme();
  const inks = useRef<Record<string, Inks>>({}).current;
  const density = devicePixelRatio;
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    inks[theme] ??= inksOf(pen.canvas);
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, width, height);
    draw({ pen, width, height, inks: inks[theme] });
  });
  return <canvas ref={canvas} width={width * density} height={height * density} style={{ width, height }} {...rest} />;
}
