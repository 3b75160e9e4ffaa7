// fixtures/frozen holds files and links as releases wrote them. They are never changed: every release must open them whole.

import { describe, expect, test } from 'vitest';
import type { Board } from '../board/board';
import type { ProjectDocument } from './document';
import { documentIn } from './open-files';
import type { Run } from './run';
import { resumeRun } from './sessions';
import { fixture, fullProject } from './testing/piano';

const open = (name: string) => documentIn({ name, bytes: fixture(`frozen/${name}`) }) as ProjectDocument;
const textOf = (board: Board) => new TextDecoder().decode(board.terminals[0].transcript.read());

describe('version 1', () => {
  test.each(['project-1.mmc2001', 'project-1.link'])('%s has every part of its project', (name) => {
    expect(open(name)).toEqual({ project: fullProject(), paused: true });
  });

  // The piano, with key 2,5 held, caught in its timer's handler while "hi" is on its way to the chip.
  test.each(['moment-1.mmc2001', 'moment-1.link'])('%s goes on from where it was caught', (name) => {
    const { board, session } = resumeRun(open(name).run as Run);
    expect(textOf(board)).toBe('piano ready\r\nkey 2,5\r\n');
    const calls = session.inspect.stack().map((frame) => frame.name);
    expect(calls[0]).toBe('on_interrupt');
    expect(calls).toContain('main');

    let rises = 0;
    board.net('PWM5').watchEdges((high) => {
      rises += Number(high);
    });
    board.runFor(board.clockHz);
    expect(Math.abs(rises - 440)).toBeLessThanOrEqual(1);
    expect(textOf(board)).toBe('piano ready\r\nkey 2,5\r\nHI');
  });

  test('replay-1.link plays its key press and its typing', () => {
    const run = open('replay-1.link').run as Run;
    const { board, session } = resumeRun(run);
    expect(textOf(board)).toBe('');
    session.finish({ type: 'seek', cycle: run.recording.end });
    expect(textOf(board)).toBe('piano ready\r\nkey 2,5\r\nHI');
  });
});
