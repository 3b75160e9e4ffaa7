import type { Recording } from '../debug/recording';
import type { Image } from '../image/image';

/**
 * A board caught in the act: a live moment, or a replay if the recording goes on past its start. It carries the image
 * that was running, because a later compiler would lay the same source out differently.
 */
export interface Run {
  image: Image;
  clockHz: number;
  recording: Recording;
  /** The last of what each terminal had received by the recording's start. */
  terminals: Uint8Array[];
}

export function isReplay({ recording }: Run): boolean {
  return recording.end > recording.start.board.cpu.cycles;
}
