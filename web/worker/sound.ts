import type { Board } from '../../core/board/board';
import { Speaker } from '../../core/board/speaker';
import type { Unsubscribe } from '../../core/sim/listeners';
import type { Net } from '../../core/sim/net';
import type { SpeakerMessage } from '../audio/sample-queue';
import { AUDIBLE_SPEEDS } from './protocol';

const SILENCE_LEVEL = 1e-4;

/** Silence is sent for this long after a sound, so that the rests in a tune keep their length. */
const TRAILING_SECONDS = 0.25;

const speakerNet = (board: Board) => board.net(`PWM${board.controls.state.speakerChannel}`);

/** Sends the speaker's samples straight to the AudioWorklet, so that a busy page cannot interrupt them. */
export class Sound {
  private board?: Board;
  private speed = 1;
  /** There is none while its pin lies still, since filtering silence costs as much as filtering sound. */
  private speaker?: Speaker;
  private dozing?: { net: Net; stop: Unsubscribe };
  private silentSamples = Infinity;

  constructor(
    private readonly port: MessagePort,
    private readonly sampleRate: number,
  ) {}

  get sounding(): boolean {
    return this.silentSamples < TRAILING_SECONDS * this.sampleRate;
  }

  play(board: Board, speed: number): void {
    this.silence();
    if (speed < AUDIBLE_SPEEDS.least || speed > AUDIBLE_SPEEDS.most) return;
    this.board = board;
    this.speed = speed;
    this.listen(board);
  }

  flush(): void {
    const { board } = this;
    if (!board) return;
    if (this.dozing && this.dozing.net !== speakerNet(board)) this.listen(board);
    const samples = this.speaker?.take();
    if (!samples?.length) return;
    const first = samples.findIndex((sample) => Math.abs(sample) >= SILENCE_LEVEL);
    // Silence before a new sound would only make it late.
    const worthSending = this.sounding || first <= 0 ? samples : samples.slice(first);
    this.silentSamples = first < 0 ? this.silentSamples + samples.length : 0;
    if (this.sounding) this.port.postMessage(worthSending satisfies SpeakerMessage);
    else if (!speakerNet(board).wave) this.doze(board);
  }

  /** Lets what has been sent play out, which matters for a program that ends on a beep. */
  finish(): void {
    this.flush();
    this.stopListening();
    this.silentSamples = Infinity;
  }

  silence(): void {
    this.finish();
    this.port.postMessage('silence' satisfies SpeakerMessage);
  }

  /** Pitch follows speed, as on a tape. */
  private listen(board: Board): void {
    this.stopListening();
    this.speaker = new Speaker(board, this.sampleRate / this.speed);
  }

  private doze(board: Board): void {
    this.stopListening();
    const net = speakerNet(board);
    this.dozing = { net, stop: net.beforeChange.add(() => this.listen(board)) };
  }

  private stopListening(): void {
    this.dozing?.stop();
    this.speaker?.dispose();
    this.dozing = this.speaker = undefined;
  }
}
