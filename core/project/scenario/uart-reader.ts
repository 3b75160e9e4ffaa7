import type { Terminal } from '../../board/parts/terminal';
import { TRANSCRIPT_BYTES } from '../../board/parts/transcript';
import { quoted } from './phrases';
import type { Condition } from './trial';

const SEARCH_BYTES = 4096;
const SHOWN_BYTES = 200;

/** A character to a byte, so that the language's own search can be used. */
function asCharacters(bytes: Iterable<number>): string {
  let characters = '';
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return characters;
}

/** Searches what a terminal has received, each time from the end of the last match. */
export class UartReader {
  private matchedTo: number;

  constructor(private readonly terminal: Terminal) {
    this.matchedTo = terminal.received;
  }

  /** Holds once the bytes have come, and moves the reader past them. An empty list stands for any byte. */
  sight(bytes: readonly number[]): Condition {
    const { terminal } = this;
    const wanted = asCharacters(bytes);
    let searchedTo = this.firstUnread;
    return {
      holds: () => {
        while (searchedTo < terminal.received) {
          const from = Math.max(this.firstUnread, searchedTo - wanted.length);
          searchedTo = Math.min(terminal.received, searchedTo + wanted.length + SEARCH_BYTES);
          const index = asCharacters(terminal.transcript.read(from, searchedTo)).indexOf(wanted);
          if (index < 0) continue;
          this.matchedTo = from + index + wanted.length;
          return true;
        }
        return false;
      },
      watch: (changed) =>
        terminal.onByte((byte) => {
          if (byte === (bytes.at(-1) ?? byte)) changed();
        }),
    };
  }

  /** Where the next search starts. */
  get firstUnread(): number {
    return Math.max(this.matchedTo, this.terminal.received - TRANSCRIPT_BYTES);
  }

  /** What has come since `from`, in quotes and with its middle left out if it is long. */
  describe(from = this.firstUnread): string {
    const { transcript, received } = this.terminal;
    if (received <= from) return from > 0 ? 'nothing since the last match' : 'nothing';
    if (received - from <= SHOWN_BYTES) return quoted(transcript.read(from));
    const half = SHOWN_BYTES / 2;
    const start = Math.max(from, received - TRANSCRIPT_BYTES);
    return `${quoted(transcript.read(start, start + half))} … ${quoted(transcript.read(received - half))}`;
  }
}
