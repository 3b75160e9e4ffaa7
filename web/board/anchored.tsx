import { Popover } from 'radix-ui';
import { useMemo } from 'react';
import type { Point } from './drawing/layout';

/** A popover beside a point on the screen, which the drawing has no element for. */
export function Anchored({ at, onClose, ...content }: Popover.PopoverContentProps & { at: Point; onClose(): void }) {
  const anchor = useMemo(() => ({ current: { getBoundingClientRect: () => new DOMRect(at.x, at.y) } }), [at]);
  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Portal>
        <Popover.Content sideOffset={16} collisionPadding={8} {...content} />
      </Popover.Portal>
    </Popover.Root>
  );
}
