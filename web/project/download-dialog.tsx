import './project.css';
import { Download } from 'lucide-react';
import { useState } from 'react';
import { readImage } from '../../core/image/read';
import { writeImage } from '../../core/image/write';
import { buildProject } from '../build/build-project';
import { Dialog } from '../ui/dialog';
import type { DialogProps } from '../ui/dialogs';
import { download } from '../ui/download';
import { messageOf } from '../ui/notices';
import { Callout } from '../ui/parts';
import { downloadProject, downloadSources, fileNameFor } from './downloads';
import { currentProject } from './store';

async function downloadImage(format: Parameters<typeof writeImage>[1]): Promise<void> {
  const { name, firmware } = currentProject();
  const image = firmware ? readImage(firmware.name, firmware.bytes, firmware).image : await buildProject();
  if (!image)
    throw new Error('There is no image, because the project does not build. Its errors are marked in the editor.');
  download(fileNameFor(name, `.${format}`), writeImage(image, format));
}

const CHOICES: [title: string, use: string, run: () => unknown][] = [
  ['Project file', 'Everything: files, settings, breakpoints and layout.', () => downloadProject()],
  ['Zip of the sources', 'Only the files, for other tools.', downloadSources],
  ['ELF', 'The image with its symbols and debug information.', () => downloadImage('elf')],
  ['S-records', 'The image as Motorola’s monitors and programmers take it.', () => downloadImage('srec')],
  ['Intel HEX', 'The image as most other programmers take it.', () => downloadImage('hex')],
  ['Raw binary', 'The image’s bytes, from its lowest address.', () => downloadImage('bin')],
];

export default function DownloadDialog({ onClose }: DialogProps) {
  const [problem, setProblem] = useState<string>();
  const attempt = async (run: () => unknown) => {
    setProblem(undefined);
    try {
      await run();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Dialog title="Download" onClose={onClose}>
      {problem && <Callout kind="error">{problem}</Callout>}
      <ul className="rows">
        {CHOICES.map(([title, use, run]) => (
          <li key={title}>
            <button type="button" className="row-button" onClick={() => attempt(run)}>
              <strong>{title}</strong>
              <span className="muted">{use}</span>
            </button>
            <Download className="muted" size={16} aria-hidden />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
