import { openFiles } from '../../core/project/open-files';
import { formatDiagnostic } from '../../core/toolchain/diagnostic';
import { useBuild } from '../build/build-project';
import { pause, reset, run, sendInput, useEmulator } from '../emulator/emulator';
import { openExample } from '../examples/examples';
import { openProject } from '../project/open';
import { openLink } from '../share/open-link';
import { logs, MOST_SENT_BYTES, send } from '../terminal/terminals';
import { messageOf } from '../ui/notices';
import { API_VERSION, type BoardMessage, type HostMessage, hostMessage } from './messages';

/** A tap lasts long enough for firmware to debounce it. */
const TAP_MS = 80;

const bytesOf = (content: string | Uint8Array) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

/** The origin of the page that asked to listen. */
let listener: string | undefined;
let inOrder = Promise.resolve();

function post(message: BoardMessage, origin: string): void {
  // A sandboxed host, or one opened from a file, has no origin to name. The message still goes to the parent alone.
  parent.postMessage({ mmc2001: API_VERSION, ...message }, origin === 'null' ? '*' : origin);
}

async function load({ link, example, files, paused }: HostMessage & { type: 'load' }): Promise<void> {
  const { generation } = useEmulator.getState();
  if (link !== undefined) await openLink(link, paused);
  else if (example !== undefined) await openExample(example, { run: !paused });
  else if (files?.length) {
    const [document] = openFiles(files.map(({ name, content }) => ({ name, bytes: bytesOf(content) }))).documents;
    await openProject(document.project, { run: !(paused ?? document.paused), recorded: document.run });
  } else throw new Error('"load" needs a link, an example or files.');
  if (useEmulator.getState().generation !== generation) return;
  throw new Error(
    useBuild.getState().latest?.diagnostics.map(formatDiagnostic).join('\n') || 'The build did not finish.',
  );
}

function tellState(): void {
  const { running, exitStatus } = useEmulator.getState().status;
  if (listener) post({ type: 'state', running, exitStatus }, listener);
}

function listen(origin: string): void {
  const first = listener === undefined;
  listener = origin;
  tellState();
  if (!first) return;
  useEmulator.subscribe(({ status }, { status: before }) => {
    // The frame's output is passed on first.
    if (status.running !== before.running || status.exitStatus !== before.exitStatus) queueMicrotask(tellState);
  });
  logs.forEach((log, port) => {
    const decoder = new TextDecoder();
    const tell = (bytes: Uint8Array) => {
      const text = decoder.decode(bytes, { stream: true });
      if (text && listener) post({ type: 'output', port, text }, listener);
    };
    tell(log.received());
    log.changes.listen((piece) => piece && !piece.echo && tell(piece.bytes));
  });
}

async function obey(message: HostMessage, origin: string): Promise<void> {
  switch (message.type) {
    case 'load':
      return load(message);
    case 'run':
      return run();
    case 'pause':
      return pause();
    case 'reset':
      return reset();
    case 'listen':
      return listen(origin);
    case 'send': {
      const bytes = bytesOf(message.text);
      if (bytes.length > MOST_SENT_BYTES) throw new Error(`"send" takes at most ${MOST_SENT_BYTES} bytes.`);
      return send(message.port, bytes);
    }
    default:
      if (message.down !== false) sendInput({ ...message, down: true });
      if (message.down !== true) sendInput({ ...message, down: false, minHoldMs: TAP_MS });
  }
}

async function answer({ data, origin }: MessageEvent): Promise<void> {
  let error: string | undefined;
  try {
    if (data.mmc2001 !== API_VERSION) throw new Error(`This board speaks version ${API_VERSION} of the messages.`);
    const parsed = hostMessage.safeParse(data);
    if (!parsed.success)
      throw new Error(`The message's "${parsed.error.issues[0].path.join('.')}" is missing or invalid.`);
    await obey(parsed.data, origin);
  } catch (thrown) {
    error = messageOf(thrown);
  }
  if (data.id !== undefined || error) post({ type: 'reply', id: data.id, error }, origin);
}

/** Obeys the page that frames this one, and no other. */
export function startApi(): void {
  addEventListener('message', (event) => {
    if (event.source !== parent || event.data?.mmc2001 === undefined) return;
    inOrder = inOrder.then(() => answer(event));
  });
  post({ type: 'ready' }, '*');
}
