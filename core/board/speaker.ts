import type { Unsubscribe } from '../sim/listeners';
import type { Net } from '../sim/net';
import type { Board } from './board';

/** The pin is averaged over this many steps to a sample, so that a fast carrier does not fold down into hearing. */
export const SPEAKER_OVERSAMPLING = 8;
const LOW_PASS_HZ = 5000;
const HIGH_PASS_HZ = 20;
/** The damping of the two halves of a fourth-order Butterworth filter. */
const DAMPINGS = [1.8478, 0.7654];
/** Leaves room for the overshoot of a full step. */
const GAIN = 0.8;

/** The board's low-pass filter, and the capacitor that keeps a steady level out of the speaker. */
export class SpeakerFilter {
  private readonly stages = DAMPINGS.map((damping) => ({ damping, band: 0, low: 0 }));
  private readonly lowPass: number;
  private readonly highPass: number;
  private offset = 0;

  /** `stepRate` is how often `next` is called in a second. It must be at least 40 kHz. */
  constructor(stepRate: number) {
    this.lowPass = 2 * Math.sin((Math.PI * LOW_PASS_HZ) / stepRate);
    this.highPass = (2 * Math.PI * HIGH_PASS_HZ) / stepRate;
  }

  /** Starts as though the pin had always been at this share of high, so that listening begins with no click. */
  settle(shareHigh: number): void {
    for (const stage of this.stages) Object.assign(stage, { band: 0, low: shareHigh });
    this.offset = shareHigh;
  }

  /** Takes the share of a step that the pin was high, and gives the speaker's signal, from −1 to 1. */
  next(shareHigh: number): number {
    // The small bias keeps a silent filter out of the denormal numbers, which are slow.
    let signal = shareHigh + 1e-20;
    for (const stage of this.stages) {
      stage.low += this.lowPass * stage.band;
      stage.band += this.lowPass * (signal - stage.low - stage.damping * stage.band) + 1e-30;
      signal = stage.low;
    }
    this.offset += this.highPass * (signal - this.offset);
    return GAIN * (signal - this.offset);
  }
}

/** Listens to the pin that the speaker's jumper is on. It changes nothing, and costs nothing unless it exists. */
export class Speaker {
  private readonly filter: SpeakerFilter;
  private readonly clocksPerStep: number;
  private readonly subscriptions: Unsubscribe[];
  private net: Net;
  private leaveNet: Unsubscribe = () => {};
  private samples: number[] = [];
  private origin = 0;
  private steps = 0;
  /** The net's total of high time at the start of the step under way. */
  private highAtStep = 0;

  constructor(
    private readonly board: Board,
    readonly sampleRate: number,
  ) {
    this.filter = new SpeakerFilter(sampleRate * SPEAKER_OVERSAMPLING);
    this.clocksPerStep = board.clockHz / sampleRate / SPEAKER_OVERSAMPLING;
    this.net = board.net('PWM5');
    this.restart();
    this.subscriptions = [
      board.onRestore(() => this.restart()),
      board.onInput(({ input }) => {
        if (input.type !== 'speaker-jumper') return;
        this.render();
        this.listenTo(input.channel);
      }),
    ];
  }

  /** The samples since the last call. */
  take(): Float32Array<ArrayBuffer> {
    this.render();
    const samples = Float32Array.from(this.samples);
    this.samples = [];
    return samples;
  }

  dispose(): void {
    this.leaveNet();
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private restart(): void {
    this.listenTo(this.board.controls.state.speakerChannel);
    const { wave, high } = this.net;
    this.filter.settle(wave ? wave.highTime(wave.start + wave.period) / wave.period : Number(high));
    this.samples = [];
    this.origin = this.board.scheduler.now;
    this.steps = 0;
  }

  private listenTo(channel: number): void {
    this.leaveNet();
    this.net = this.board.net(`PWM${channel}`);
    this.highAtStep = this.net.highTime();
    this.leaveNet = this.net.beforeChange.add(() => this.render());
  }

  private render(): void {
    const { net, clocksPerStep } = this;
    const lastStep = Math.floor((this.board.scheduler.now - this.origin) / clocksPerStep);
    while (this.steps < lastStep) {
      const high = net.highTime(this.origin + ++this.steps * clocksPerStep);
      const sample = this.filter.next((high - this.highAtStep) / clocksPerStep);
      this.highAtStep = high;
      if (this.steps % SPEAKER_OVERSAMPLING === 0) this.samples.push(sample);
    }
  }
}
