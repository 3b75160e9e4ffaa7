import { create } from 'zustand';
import type { Connection } from '../emulator/connection';
import { connection, onConnection, useEmulator } from '../emulator/emulator';
import { createPreferences } from '../ui/preferences';
import workletUrl from './speaker-worklet?worker&url';

/** Browsers hold sound back until the visitor has touched the page, and offer worklets only over HTTPS or localhost. */
export const useAudio = create<{ state: 'blocked' | 'on' | 'unavailable' }>(() => ({
  state: typeof AudioWorkletNode === 'undefined' ? 'unavailable' : 'blocked',
}));

export const useVolume = createPreferences('sound', { volume: 0.4, muted: false });

const GAIN_GLIDE_SECONDS = 0.01;

/** Playing silence costs a few percent of a core, and keeps a laptop awake. */
const REST_AFTER_MS = 5000;

let context: AudioContext | undefined;
let resting = false;
let restTimer: ReturnType<typeof setTimeout> | undefined;

/** The ear hears ratios, so the slider's travel is squared. */
function gainNow(): number {
  const { volume, muted } = useVolume.getState();
  return muted ? 0 : volume ** 2;
}

async function connectSpeaker(audio: AudioContext): Promise<void> {
  await audio.audioWorklet.addModule(workletUrl);
  const speaker = new AudioWorkletNode(audio, 'speaker', { numberOfInputs: 0, outputChannelCount: [1] });
  const volume = new GainNode(audio, { gain: gainNow() });
  speaker.connect(volume).connect(audio.destination);
  useVolume.subscribe(() => volume.gain.setTargetAtTime(gainNow(), audio.currentTime, GAIN_GLIDE_SECONDS));

  const introduce = (worker: Connection) => {
    const { port1, port2 } = new MessageChannel();
    speaker.port.postMessage(port1, [port1]);
    worker.send({ type: 'audio', port: port2, sampleRate: audio.sampleRate }, [port2]);
  };
  introduce(connection());
  onConnection(introduce);

  const showState = () => {
    if (audio.state === 'running') useAudio.setState({ state: 'on' });
    else if (!resting) useAudio.setState({ state: 'blocked' });
  };
  audio.onstatechange = showState;
  showState();
}

/** Wakes the audio device, and lets it rest again once there has been neither a sound nor a sign of the user. */
function stir(): void {
  if (!context) return;
  if (resting) void context.resume();
  resting = false;
  clearTimeout(restTimer);
  restTimer = setTimeout(() => {
    if (useEmulator.getState().status.sounding) return stir();
    resting = context?.state === 'running';
    if (resting) void context?.suspend();
  }, REST_AFTER_MS);
}

export function soundOn(): void {
  if (useAudio.getState().state === 'unavailable') return;
  if (!context) {
    context = new AudioContext({ latencyHint: 'interactive' });
    connectSpeaker(context).catch(() => useAudio.setState({ state: 'unavailable' }));
  }
  if (context.state !== 'running') void context.resume();
  stir();
}

/** Any touch of the page turns the sound on, so the first key that is pressed is heard. */
export function startAudio(): void {
  // The "Sound on" button must still be there when its own click ends.
  const onGesture = ({ target }: Event) => (target as Element).closest?.('.sound-on') || soundOn();
  for (const gesture of ['pointerdown', 'pointerup', 'keydown'])
    addEventListener(gesture, onGesture, { capture: true });
  addEventListener('pointermove', stir);
  useEmulator.subscribe(({ status }, before) => status.sounding !== before.status.sounding && stir());
}
