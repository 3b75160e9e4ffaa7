import { create } from 'zustand';
import type { Connection } from '../emulator/connection';
import { connection, onConnection } from '../emulator/emulator';
import { createPreferences } from '../ui/preferences';
import workletUrl from './speaker-worklet?worker&url';

/** Browsers hold sound back until the visitor has touched the page, and offer worklets only over HTTPS or localhost. */
export const useAudio = create<{ state: 'blocked' | 'on' | 'unavailable' }>(() => ({
  state: typeof AudioWorkletNode === 'undefined' ? 'unavailable' : 'blocked',
}));

export const useVolume = createPreferences('sound', { volume: 0.4, muted: false });

const GAIN_GLIDE_SECONDS = 0.01;

let context: AudioContext | undefined;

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

  audio.onstatechange = () => useAudio.setState({ state: audio.state === 'running' ? 'on' : 'blocked' });
  audio.dispatchEvent(new Event('statechange'));
}

export function soundOn(): void {
  if (useAudio.getState().state !== 'blocked') return;
  if (!context) {
    context = new AudioContext({ latencyHint: 'interactive' });
    connectSpeaker(context).catch(() => useAudio.setState({ state: 'unavailable' }));
  }
  void context.resume();
}

/** Any touch of the page turns the sound on, so the first key that is pressed is heard. */
export function startAudio(): void {
  for (const gesture of ['pointerdown', 'pointerup', 'keydown']) {
    // The "Sound on" button must still be there when its own click ends.
    addEventListener(gesture, ({ target }) => (target as Element).closest?.('.sound-on') || soundOn(), {
      capture: true,
    });
  }
}
