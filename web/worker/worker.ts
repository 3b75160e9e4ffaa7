// The emulator's worker: it owns the board, and takes the page's messages strictly in order.

import { BLANK_IMAGE, resumeRun, startSession } from '../../core/project/sessions';
import { InputError } from '../../core/text/input-error';
import { Machine } from './machine';
import type { Message, ProjectSettings, Report } from './protocol';
import { Reporter } from './reporter';
import { Runner } from './runner';
import { loadService } from './services';
import { Sound } from './sound';

/** The session spaces its checkpoints by what they really cost. */
const SESSION_OPTIONS = { stopwatch: () => performance.now() };

const post = (report: Report): void => postMessage(report);
const reporter = new Reporter((frame) => post({ type: 'frame', frame }));
const runner = new Runner(reporter);

let settings: ProjectSettings = { files: [], breakpoints: [], advice: { off: [], stopOn: [] } };
let machine: Machine;
let inOrder = Promise.resolve();

// There is always a board, so that requests can be answered before the first program comes.
load({ type: 'load', generation: 0, board: {}, run: false });

addEventListener('message', ({ data: message }: MessageEvent<Message>) => {
  if (message.type === 'ping') post({ type: 'pong' });
  else if (message.type === 'ready') runner.ready();
  else {
    inOrder = inOrder.then(() => handle(message)).then(runner.wake, (error) => fail(message, error));
  }
});

async function handle(message: Message): Promise<void> {
  switch (message.type) {
    case 'load':
      return load(message);
    case 'settings':
      settings = message.settings;
      return machine.changeSettings(settings);
    case 'run':
      return machine.run();
    case 'pause':
      runner.catchUp();
      return void machine.session.pause();
    case 'reset':
      return machine.reset();
    case 'input':
      runner.catchUp();
      return machine.input(message.input);
    case 'speed':
      return runner.setSpeed(message.speed);
    case 'audio':
      return runner.setSound(new Sound(message.port, message.sampleRate));
    case 'subscribe':
      await loadService(message.subscription.service);
      return reporter.subscribe(message.subscription);
    case 'unsubscribe':
      return reporter.unsubscribe(message.id);
    case 'request':
      await loadService(message.service);
      // Requests begin in order, but a long one does not hold up what follows.
      void answer(message);
  }
}

function load({ generation, image, board: boardSettings, recorded, run }: Message & { type: 'load' }): void {
  const { board, session } = recorded
    ? resumeRun(recorded, SESSION_OPTIONS)
    : startSession(image ?? BLANK_IMAGE, boardSettings, SESSION_OPTIONS);
  machine = new Machine(board, session, settings, runner.wake);
  runner.load(machine, generation);
  if (run) machine.run();
}

function fail({ type }: Message, error: Error): void {
  const { message } = error;
  post(error instanceof InputError ? { type: 'rejection', of: type, message } : { type: 'crash', message });
}

async function answer({ id, service, name, args }: Message & { type: 'request' }): Promise<void> {
  try {
    post({ type: 'reply', id, value: await machine.services.call(service, 'requests', name, args) });
  } catch (error) {
    post({ type: 'refusal', id, message: (error as Error).message });
  }
  runner.wake();
}
