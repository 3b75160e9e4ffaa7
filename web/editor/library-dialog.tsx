import { useEffect, useState } from 'react';
import { runJob } from '../build/builder';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { notifyError } from '../ui/notices';
import { revealPlace } from './store';

const GROUPS: readonly (readonly [title: string, pattern: RegExp])[] = [
  ['Drivers', /^runtime\/drivers\//],
  ['Headers', /^(?!runtime\/|internal\/)/],
  ['Start-up and the C library', /^runtime\/(?!drivers\/)/],
];

/** Lists the sources that come with the board, to be read. */
export function LibraryDialog({ onClose }: { onClose(): void }) {
  const [names, setNames] = useState<string[]>([]);
  useEffect(() => {
    runJob('libraryNames', []).then((names = []) => setNames(names.toSorted()), notifyError);
  }, []);

  function open(file: string): void {
    revealPlace({ file, line: 1 }, { focus: false });
    onClose();
  }

  return (
    <Dialog
      wide
      title="Headers, drivers and library"
      description="A program can use any of these. Only the parts that it uses take up memory."
      onClose={onClose}
    >
      {GROUPS.map(([title, pattern]) => (
        <section key={title} className="editor-library">
          <h3>{title}</h3>
          {names
            .filter((name) => pattern.test(name))
            .map((name) => (
              <Button key={name} small className="mono" onClick={() => open(name)}>
                {name.replace(pattern, '')}
              </Button>
            ))}
        </section>
      ))}
    </Dialog>
  );
}
