import type { ComponentType } from 'react';
import { create } from 'zustand';
import { ErrorBoundary } from './error-boundary';
import { notifyError } from './notices';

export interface DialogProps {
  onClose(): void;
}

const useDialog = create<{ Shown?: ComponentType<DialogProps> }>(() => ({}));

const close = () => useDialog.setState({ Shown: undefined });

/** Fetches a dialog and shows it in place of any other. */
export function showDialog(load: () => Promise<{ default: ComponentType<DialogProps> }>): void {
  load().then((dialog) => useDialog.setState({ Shown: dialog.default }), notifyError);
}

export function ShownDialog() {
  const { Shown } = useDialog();
  return (
    Shown && (
      <ErrorBoundary key={Shown.name} name="The dialog" compact>
        <Shown onClose={close} />
      </ErrorBoundary>
    )
  );
}
