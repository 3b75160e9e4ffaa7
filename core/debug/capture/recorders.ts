import type { Board } from '../../board/board';
import { Speaker } from '../../board/speaker';
import { PERIPHERAL_PINS } from '../../chip/pinout';
import { VCD_PIECE_SIZE, VcdWriter } from './vcd';
import { MAX_WAV_SAMPLES, WAV_RATE, wavData, wavHeader } from './wav';

/** Adds bytes to the end of a file, or writes over those at `position`. */
export type ByteSink = (bytes: Uint8Array, position?: number) => void;

/** Streams a run to a file. Flushing after each slice of the run keeps memory flat. */
export interface Recorder {
  flush(): void;
  finish(): void;
}

/** Records the peripheral pins as a value change dump. */
export function recordVcd(board: Board, sink: ByteSink): Recorder {
  const wires = PERIPHERAL_PINS.map((name) => ({ name, initial: Number(board.net(name).high) }));
  const writer = new VcdWriter(wires, board.cycles, board.clockHz);
  const flush = (): void => {
    if (writer.pending > 0) sink(writer.take());
  };
  const watches = PERIPHERAL_PINS.map((name, wire) =>
    board.net(name).watchEdges((high, cycle) => {
      writer.change(wire, Number(high), cycle);
      if (writer.pending > VCD_PIECE_SIZE) flush();
    }),
  );
  return {
    flush,
    finish() {
      for (const stop of watches) stop();
      writer.advanceTo(board.cycles);
      flush();
    },
  };
}

/** Records the speaker as a WAV file. */
export function recordWav(board: Board, sink: ByteSink): Recorder {
  const speaker = new Speaker(board, WAV_RATE);
  let written = 0;
  const flush = (): void => {
    const samples = speaker.take().subarray(0, MAX_WAV_SAMPLES - written);
    written += samples.length;
    sink(wavData(samples));
  };
  // Until the length is known, claim the most: a file whose run is cut short still plays.
  sink(wavHeader(MAX_WAV_SAMPLES));
  return {
    flush,
    finish() {
      flush();
      speaker.dispose();
      sink(wavHeader(written), 0);
    },
  };
}
