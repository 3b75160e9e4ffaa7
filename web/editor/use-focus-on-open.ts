import { type RefObject, useEffect, useRef } from 'react';

/** Selects a dialog's field once the dialog, and the menu that opened it, have finished moving the focus. */
export function useFocusOnOpen(): RefObject<HTMLInputElement | null> {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const frame = requestAnimationFrame(() => input.current?.select());
    return () => cancelAnimationFrame(frame);
  }, []);
  return input;
}
