import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { Button } from './button';

interface Props {
  title: string;
  description?: string;
  wide?: boolean;
  footer?: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, description, wide, footer, onClose, children }: Props) {
  const [opener] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-backdrop" />
        <Primitive.Content
          className={`dialog floating ${wide ? 'wide' : ''}`}
          {...(description ? {} : { 'aria-describedby': undefined })}
          // The first field, if there is one, and not the button that closes it.
          onOpenAutoFocus={(event) => {
            const field = (event.target as Element).querySelector<HTMLElement>('.dialog-body input:enabled');
            if (!field || matchMedia('(pointer: coarse)').matches) return;
            event.preventDefault();
            field.focus();
          }}
          onCloseAutoFocus={() => opener?.focus()}
          // A notice may offer to undo what was just done in the dialog.
          onInteractOutside={(event) => (event.target as Element).closest('.notices') && event.preventDefault()}
        >
          <div className="dialog-head">
            <div>
              <Primitive.Title>{title}</Primitive.Title>
              {description && <Primitive.Description>{description}</Primitive.Description>}
            </div>
            <Button variant="quiet" className="icon-only" icon={X} aria-label="Close" onClick={onClose} />
          </div>
          <div className="dialog-body">{children}</div>
          {footer && <div className="dialog-foot">{footer}</div>}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
