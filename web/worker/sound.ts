import type { Board } from '../../core/board/board';
import { Speaker } from '../../core/board/speaker';
import type { SpeakerMessage } from '../audio/sample-queue';
import { AUDIBLE_SPEEDS } from './protocol';

const SILENCE_LEVEL = 1e-4;

/** Silence is sent for this long after a sound, so that the rests in a tune keep their length. */
const TRAILING_SECONDS = 0.25;

/** Sends the speaker's samples straight to the AudioWorklet, so that a busy page cannot interrupt them. */
export class Sound {
  private speaker?: Speaker;
  private silentSamples = Infinity;

  constructor(
    private readonly port: MessagePort,
    private readonly sampleRate: number,
  ) {}

  /** Pitch follows speed, as on a tape. */
  play(board: Board, speed: number): void {
    this.silence();
    if (speed < AUDIBLE_SPEEDS.least || speed > AUDIBLE_SPEEDS.most) return;
    this.speaker = new Speaker(board, this.sampleRate / speed);
  }

  get sounding(): boolean {
    return this.silentSamples < TRAILING_SECONDS * this.sampleRate;
  }

  flush(): void {
    const samples = this.speaker?.take();
    if (!samples?.length) return;
    const silent = samples.every((sample) => Math.abs(sample) < SILENCE_LEVEL);
    this.silentSamples = silent ? this.silentSamples + samples.length : 0;
    if (this.sounding) this.port.postMessage(samples satisfies SpeakerMessage);
  }

  /** Lets what has been sent play out, which matters for a program that ends on a beep. */
  finish(): void {
    this.flush();
    this.speaker?.dispose();
    this.speaker = undefined;
    this.silentSamples = Infinity;
  }

  silence(): void {
    this.finish();
    this.port.postMessage('silence' satisfies SpeakerMessage);
  }
}
