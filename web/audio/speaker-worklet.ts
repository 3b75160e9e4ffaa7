import { SampleQueue, type SpeakerMessage } from './sample-queue';

// TypeScript has no library for an AudioWorklet's global scope.
declare const sampleRate: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: typeof AudioWorkletProcessor): void;

registerProcessor(
  'speaker',
  class extends AudioWorkletProcessor {
    private readonly queue = new SampleQueue(sampleRate);

    constructor() {
      super();
      // The page passes on a port to each new worker, and has no further part in the sound.
      this.port.onmessage = ({ data: worker }: MessageEvent<MessagePort>) => {
        worker.onmessage = ({ data }: MessageEvent<SpeakerMessage>) => this.queue.receive(data);
      };
    }

    process(_inputs: Float32Array[][], [[output]]: Float32Array[][]): boolean {
      this.queue.fill(output);
      return true;
    }
  },
);
