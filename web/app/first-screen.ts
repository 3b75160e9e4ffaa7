import { onFrame, useEmulator } from '../emulator/emulator';

/** The longest that the rest of the page waits for a slow first build. */
const PATIENCE_MS = 3000;

let markOpened: () => void;
const opened = new Promise<void>((resolve) => {
  markOpened = resolve;
});

/** The board comes first. Whatever is big and can wait, such as the editor, waits for these. */
export const firstScreen = {
  /** The first project is open and, if it builds, on the board. */
  opened,
  /** And the worker has shown it, or is taking its time. */
  running: new Promise<void>((resolve) => {
    setTimeout(resolve, PATIENCE_MS);
    opened.then(() => {
      const { image } = useEmulator.getState();
      if (!image) return resolve();
      const stop = onFrame(() => {
        stop();
        resolve();
      });
    });
  }),
  markOpened: () => markOpened(),
};
