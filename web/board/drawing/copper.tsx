import { BUS_PINS } from '../../../core/chip/pinout';
import { usePinState } from '../pins/pin-state';
import { usePointedPin } from '../pointing';
import { circlesPath, type Layer, type Route } from './route';
import { OTHER_ROUTES, SIGNAL_ROUTES } from './wiring';

const busRoutes = [...SIGNAL_ROUTES].filter(([pin]) => BUS_PINS.includes(pin)).map(([, route]) => route);
const allRoutes = [...SIGNAL_ROUTES.values(), ...OTHER_ROUTES];
const wideRoutes = allRoutes.filter((route) => !busRoutes.includes(route));

const joined = (routes: readonly Route[], layer: Layer): string => routes.map((route) => route.path(layer)).join('');
const viasOf = (routes: readonly Route[], radius: number): string =>
  circlesPath(
    routes.flatMap(({ vias }) => vias),
    radius,
  );

function LiveTrace({ pin, path }: { pin: string; path: string }) {
  const state = usePinState(pin);
  return (
    <path
      className={BUS_PINS.includes(pin) ? 'pcb-trace fine' : 'pcb-trace'}
      data-pin={pin}
      data-state={state}
      d={path}
    />
  );
}

export function PlainCopper() {
  return (
    <g className="pcb-copper">
      <path className="pcb-clearance" d={joined(allRoutes, 'top')} />
      <path className="pcb-inner" d={joined(wideRoutes, 'inner')} />
      <path className="pcb-inner fine" d={joined(busRoutes, 'inner')} />
      <path className="pcb-trace" d={joined(OTHER_ROUTES, 'top')} />
    </g>
  );
}

export function LiveTraces() {
  return (
    <g className="pcb-copper">
      {[...SIGNAL_ROUTES].map(([pin, route]) => (
        <LiveTrace key={pin} pin={pin} path={route.path('top')} />
      ))}
    </g>
  );
}

export function Vias() {
  return (
    <>
      <path className="pcb-via" d={viasOf(wideRoutes, 2.2)} />
      <path className="pcb-via fine" d={viasOf(busRoutes, 1.2)} />
    </>
  );
}

/** Lights up the whole of the net that is pointed at, on both layers. */
export function PointedNet() {
  const pin = usePointedPin();
  const route = pin === undefined ? undefined : SIGNAL_ROUTES.get(pin);
  return route && <path className="pcb-pointed-net" d={route.path('top') + route.path('inner')} />;
}
