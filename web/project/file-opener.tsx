import { Upload } from 'lucide-react';
import { createRef, useEffect, useState } from 'react';
import { Button } from '../ui/button';
import { Tooltip } from '../ui/tooltip';
import { openFiles } from './open';

const chooser = createRef<HTMLInputElement>();

export function chooseFiles(): void {
  chooser.current?.click();
}

export function OpenButton() {
  return (
    <Tooltip text="Open firmware, sources, a project file or a zip. You can also drop them on the page." keys="Mod+O">
      <Button variant="quiet" icon={Upload} onClick={chooseFiles}>
        <span className="roomy-only">Open</span>
      </Button>
    </Tooltip>
  );
}

/** Whether files are being dragged over the page. They are opened when dropped, even on the editor. */
function useDragging(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    let depth = 0;
    const handle = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.type === 'dragenter') depth++;
      if (event.type === 'dragleave') depth = Math.max(0, depth - 1);
      if (event.type === 'drop') {
        depth = 0;
        void openFiles([...event.dataTransfer.files]);
      }
      setDragging(depth > 0);
    };
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, handle, { capture: true, signal: stop.signal });
    }
    return () => stop.abort();
  }, []);
  return dragging;
}

export function FileOpener() {
  const dragging = useDragging();
  return (
    <>
      <input
        ref={chooser}
        type="file"
        aria-label="Open files"
        multiple
        hidden
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          target.value = '';
        }}
      />
      {dragging && (
        <div className="drop-target">
          <Upload size={32} aria-hidden />
          <strong>Drop to open</strong>
          ELF, S-records, Intel HEX, .bin, C or assembly sources, a project file or a zip
        </div>
      )}
    </>
  );
}
