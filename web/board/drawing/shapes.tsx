// The small pieces that the parts are drawn from. Each is centred on the origin unless it takes a place.

import type { ComponentProps, ReactNode } from 'react';
import { type Point, range } from './layout';

export function At({ place, ...rest }: ComponentProps<'g'> & { place?: Point }) {
  return <g transform={place && `translate(${place.x} ${place.y})`} {...rest} />;
}

interface BoxProps extends Omit<ComponentProps<'rect'>, 'x' | 'y' | 'width' | 'height'> {
  x?: number;
  y?: number;
  width: number;
  height: number;
}

/** A rectangle placed by its centre. */
export function Box({ x = 0, y = 0, width, height, ...rest }: BoxProps) {
  return <rect x={x - width / 2} y={y - height / 2} width={width} height={height} {...rest} />;
}

/** A box that stands proud of the board, and so casts a shadow. */
export function Body({ x = 0, y = 0, className, ...shape }: BoxProps) {
  return (
    <>
      <Box className="pcb-shadow" x={x + 2.5} y={y + 4} {...shape} />
      <Box className={className} x={x} y={y} {...shape} />
    </>
  );
}

export function Disc({ r, className }: { r: number; className: string }) {
  return <Body width={2 * r} height={2 * r} rx={r} className={className} />;
}

interface PrintProps {
  x?: number;
  y?: number;
  size?: number;
  /** Silk screen unless stated. */
  ink?: 'silk' | 'etched' | 'stamped';
  children: ReactNode;
}

/** Lettering. Screen readers skip it, since each control has a name of its own. */
export function Print({ x, y, size = 17, ink = 'silk', children }: PrintProps) {
  return (
    <text className={`pcb-${ink}`} x={x} y={y} fontSize={size} aria-hidden>
      {children}
    </text>
  );
}

export function Passive({ place, kind, upright }: { place: Point; kind: 'resistor' | 'capacitor'; upright?: boolean }) {
  return (
    <g transform={`translate(${place.x} ${place.y}) rotate(${upright ? 90 : 0})`}>
      <Box className="pcb-steel" width={24} height={11} rx={2} />
      <Box className={`pcb-${kind}`} width={13} height={11} />
    </g>
  );
}

interface PackageProps {
  legsPerSide: number;
  pitch: number;
  height: number;
  marking?: string;
}

/** An integrated circuit with legs along its top and bottom. */
export function Package({ legsPerSide, pitch, height, marking }: PackageProps) {
  const span = (legsPerSide - 1) * pitch;
  const reach = height / 2 + Math.min(height / 3, 11);
  const legs = range(legsPerSide).map((leg) => `M${leg * pitch - span / 2} ${-reach}V${reach}`);
  const width = span + Math.max(pitch, 10) * 1.5;
  return (
    <>
      <path className="pcb-legs" d={legs.join('')} strokeWidth={pitch * 0.5} />
      <Body className="pcb-plastic" width={width} height={height} rx={3} />
      <circle className="pcb-dimple" cx={7 - width / 2} cy={height / 2 - 7} r={2.5} />
      {marking && (
        <Print ink="etched" size={13}>
          {marking}
        </Print>
      )}
    </>
  );
}

/** Header pins in their black strip, in a row or a column. */
export function Header({ count, pitch, upright }: { count: number; pitch: number; upright?: boolean }) {
  return (
    <g transform={upright ? 'rotate(90)' : undefined}>
      <Box className="pcb-plastic" width={count * pitch} height={pitch} rx={4} />
      {range(count).map((pin) => (
        <Box key={pin} className="pcb-gold" x={(pin - (count - 1) / 2) * pitch} width={7} height={7} rx={1} />
      ))}
    </g>
  );
}

/** A jumper's cap, upright over two header pins. */
export function JumperCap({ y }: { y?: number }) {
  return (
    <>
      <Body className="pcb-jumper" y={y} width={26} height={48} rx={4} />
      <Box className="pcb-gold" y={y} width={7} height={28} rx={2} />
    </>
  );
}

export function FocusRing(shape: BoxProps) {
  return <Box className="pcb-focus" rx={9} {...shape} />;
}
