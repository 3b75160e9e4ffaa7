import { create } from 'zustand';
import type { BoardInput } from '../../core/board/inputs';
import { DEFAULT_CLOCK_HZ } from '../../core/chip/registers/memory-map';
import type { Image } from '../../core/image/image';
import { settingChangedBy } from '../../core/project/board-settings';
import { isReplay, type Run } from '../../core/project/run';
import { currentProject, updateProject, useProject } from '../project/store';
import { dismissNotice, notify } from '../ui/notices';
import type { Frame, Message, Status } from '../worker/protocol';
import { Connection } from './connection';
import { Signal } from './signal';

interface EmulatorState {
  status: Status;
  /** The firmware on the board. */
  image?: Image;
  /** The recorded run that the board was given to play. */
  replay?: Run;
  /** Goes up with each board that is loaded. */
  generation: number;
  /** The multiple of real time that was asked for. Infinity is flat out. */
  speed: number;
}

const NO_BOARD: Status = { running: false, sounding: false, cycles: 0, clockHz: DEFAULT_CLOCK_HZ, mode: 'off' };

/** A worker that dies this soon after the last would only die again, so the user decides when to try. */
const RELAPSE_MS = 5000;

export const useEmulator = create<EmulatorState>(() => ({ status: NO_BOARD, generation: 0, speed: 1 }));

const frames = new Signal<Frame>();
const inputs = new Signal<BoardInput>();
const connections = new Signal<Connection>();

export const onFrame = frames.listen;
export const onInput = inputs.listen;
/** Called for each new worker, which knows nothing of what the last was told. */
export const onConnection = connections.listen;

let current: Connection | undefined;
let lastDeath = -Infinity;

/** The worker, which is started if there is none. */
export function connection(): Connection {
  if (current) return current;
  current = new Connection({ frame: showFrame, rejection: showRejection, death: recover });
  current.send({ type: 'speed', speed: useEmulator.getState().speed });
  sendSettings();
  connections.emit(current);
  return current;
}

/** The worker, for messages that a new one has no use for. */
export function liveConnection(): Connection | undefined {
  return current;
}

function sendSettings(): void {
  const { files, breakpoints, advice } = currentProject();
  current?.send({ type: 'settings', settings: { files, breakpoints, advice } });
}

useProject.subscribe(({ project }, { project: before }) => {
  if ((['files', 'breakpoints', 'advice'] as const).some((key) => project[key] !== before[key])) sendSettings();
});

function showFrame(frame: Frame): void {
  const { generation, status } = useEmulator.getState();
  if (frame.generation !== generation) return;
  // A stop keeps its identity from frame to frame, so that whoever selects it hears of it once.
  if (JSON.stringify(frame.status.stop) === JSON.stringify(status.stop)) frame.status.stop = status.stop;
  useEmulator.setState({ status: frame.status });
  frames.emit(frame);
}

function showRejection(of: Message['type'], text: string): void {
  if (of === 'load') loadImage(undefined, { run: false });
  notify({ kind: 'error', topic: 'worker', text });
}

function recover(cause: string): void {
  current = undefined;
  useEmulator.setState({ status: NO_BOARD });
  const relapsed = performance.now() - lastDeath < RELAPSE_MS;
  lastDeath = performance.now();
  if (!relapsed) restart({ run: false });
  notify({
    kind: 'error',
    topic: 'worker',
    text: `The simulator stopped unexpectedly${relapsed ? '' : ' and has been started afresh'}. Your work is intact.\n${cause}`,
    action: { label: 'Run again', run: () => restart({ run: true }) },
  });
}

/** Puts the image on a new board with the project's settings, or takes up a recorded run. No image leaves it blank. */
export function loadImage(image: Image | undefined, { run, recorded }: { run: boolean; recorded?: Run }): void {
  const generation = useEmulator.getState().generation + 1;
  const { board } = currentProject();
  dismissNotice('worker');
  connection().send({ type: 'load', generation, image, board, recorded, run: run && !!image });
  const replay = recorded && isReplay(recorded) ? recorded : undefined;
  useEmulator.setState(({ status }) => ({ image, replay, generation, status: { ...status, stop: undefined } }));
}

/** Starts the same firmware again on a new board, from time zero. */
export function restart(options: { run: boolean }): void {
  loadImage(useEmulator.getState().image, options);
}

export function run(): void {
  const { image, status } = useEmulator.getState();
  if (status === NO_BOARD || status.stop?.reason === 'ended') restart({ run: true });
  else if (image) current?.send({ type: 'run' });
}

export function pause(): void {
  current?.send({ type: 'pause' });
}

/** Taps the board's reset button. */
export function reset(): void {
  current?.send({ type: 'reset' });
}

export function setSpeed(speed: number): void {
  useEmulator.setState({ speed });
  current?.send({ type: 'speed', speed });
}

export function sendInput(input: BoardInput): void {
  current?.send({ type: 'input', input });
  const setting = settingChangedBy(input);
  if (setting) updateProject(({ board }) => ({ board: { ...board, ...setting } }));
  inputs.emit(input);
}
