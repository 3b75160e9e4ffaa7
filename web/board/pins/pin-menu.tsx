import { SIGNAL_PINS } from '../../../core/chip/pinout';
import { Anchored } from '../anchored';
import { type Subject, usePointing } from '../pointing';
import { announcePinClick, SignalActions } from '../signal-actions';
import { DriveButtons, PinDetails } from './pin-details';

export function openPinMenu(subject: Subject | undefined): void {
  if (!subject?.pin) return;
  usePointing.setState({ menu: subject, hovered: undefined });
  if (SIGNAL_PINS.includes(subject.pin.name)) announcePinClick(subject.pin.name);
}

const close = (): void => usePointing.setState({ menu: undefined });

export function PinMenu() {
  const menu = usePointing((pointing) => pointing.menu);
  if (!menu?.pin) return null;
  const { name, number } = menu.pin;
  return (
    <Anchored
      key={number}
      at={menu.at}
      className="popover floating"
      aria-label={`Pin ${name}`}
      onClose={close}
      onEscapeKeyDown={() => document.querySelector<SVGElement>(`.pcb-pad[data-pin="${number}"]`)?.focus()}
    >
      <PinDetails pin={menu.pin} />
      {SIGNAL_PINS.includes(name) && (
        <>
          <div className="pin-menu-row">
            <span className="muted">Drive it</span>
            <DriveButtons name={name} />
          </div>
          <div className="pin-menu-row">
            <SignalActions signal={{ kind: 'pin', name }} onChosen={close} />
          </div>
        </>
      )}
    </Anchored>
  );
}
