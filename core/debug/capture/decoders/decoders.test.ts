import { expect, test } from 'vitest';
import { assembled, PIANO, runFor, sessionOf } from '../../testing/sessions';
import { Capture } from '../capture';

const MS = 16_384;

/** A board that has made these 16-bit stores, with time between them for a transfer to finish. */
function afterStores(channels, stores, store = 'st.h') {
  const session = assembled(`
    .include "mmc2001.inc"
    .section .vectors
    .long start
    .text
  start:
    ${stores.map(([address, value]) => `lrw r2, ${address}\n lrw r3, ${value}\n ${store} r3, (r2)\n bsr pause`).join('\n')}
  idle:
    br idle
  pause:
    lrw r4, 1000
  1: decne r4
    bt 1b
    jmp r15`);
  const capture = new Capture(session);
  capture.record(channels);
  runFor(session, 20 * MS);
  return { session, capture };
}

function wordsOn(capture, id, span = { from: 0, to: Infinity }) {
  capture.channelTraces();
  return capture.decoderOf(id).wordsIn(span, 10_000);
}

const labelsOn = (capture, id) => wordsOn(capture, id).map(({ labels }) => labels[0]);
const textOf = (words) => words.map(({ labels }) => labels[1]).join('');

function piano(typed) {
  const session = sessionOf(PIANO);
  const capture = new Capture(session);
  capture.record(['TXD0', 'RXD0']);
  runFor(session, 10 * MS);
  session.input({ type: 'send', port: 0, bytes: [...Buffer.from(typed)] });
  runFor(session, 200 * MS);
  return { session, capture };
}

test('both directions of a serial port are read', () => {
  const { capture } = piano('hi');
  expect(textOf(wordsOn(capture, 'TXD0'))).toBe('piano␣ready\\r\\nHI');
  expect(labelsOn(capture, 'RXD0')).toEqual(['h  0x68', 'i  0x69']);
});

test('a view into the middle of an unbroken stream is framed as the whole stream is', () => {
  const typed = 'Tq4*'.repeat(400);
  const { capture } = piano(typed);
  const all = wordsOn(capture, 'RXD0');
  expect(textOf(all)).toBe(typed);
  for (const first of [1501, 64, 777]) {
    const span = { from: all[first].to - 10, to: all[first + 4].from + 10 };
    expect(wordsOn(capture, 'RXD0', span)).toEqual(all.slice(first, first + 5));
  }
  expect(capture.decoderOf('RXD0').wordsIn({ from: 0, to: Infinity }, 100)).toBeUndefined();
});

test('a break is marked as a fault', () => {
  const { session, capture } = piano('');
  session.input({ type: 'send-break', port: 0 });
  runFor(session, 300 * MS);
  expect(wordsOn(capture, 'RXD0')).toMatchObject([{ labels: ['break', '!'], faulty: true }]);
});

test('each character is read in the format that it was sent in', () => {
  const on = 'UCR1_UARTEN | UCR1_TXEN';
  const { capture } = afterStores(
    ['TXD1'],
    [
      ['U1BRGR', 8],
      ['U1CR2', 'UCR2_IRTS | UCR2_WS'],
      ['U1CR1', on],
      ['U1PCR', 3],
      ['U1TX', 0xc1],
      ['U1BRGR', 2],
      ['U1CR2', 'UCR2_IRTS | UCR2_PREN | UCR2_PROE'],
      ['U1TX', 0x42],
      ['U1TS', 'UTS_FRCPERR'],
      ['U1TX', 0x43],
      ['U1TS', 0],
      ['U1CR1', `${on} | UCR1_IREN`],
      ['U1TX', 0x44],
    ],
  );
  expect(labelsOn(capture, 'TXD1')).toEqual(['0xC1', 'B  0x42', '0x43 parity error', 'D  0x44']);
});

test.each([0, 1, 2, 3])('SPI words of changing length are read in mode %i', (mode) => {
  const control = (bits) => `SPCR_MSTR | SPCR_SPI_EN | ${(mode << 8) | (bits - 1)}`;
  const { capture } = afterStores(
    ['SPI_MOSI'],
    [
      ['SPCR', control(8)],
      ['SPDR', 0xa5],
      ['SPDR', 0x01],
      ['SPCR', control(16)],
      ['SPDR', 0x8ace],
      ['SPCR', control(3)],
      ['SPDR', 5],
    ],
  );
  expect(labelsOn(capture, 'SPI_MOSI')).toEqual(['0xA5', '0x01', '0x8ACE', '0x5']);
});

test('a word on a 16-bit port is two bus transfers, and a chip select shows only its own', () => {
  const { capture } = afterStores(
    ['bus', 'CS1', 'CS2'],
    [
      ['CS1CR', 0x2021],
      ['CS2CR', 0x11],
      [0x2f000010, 0x12345678],
      [0x2e000000, 0x4242abcd],
    ],
    'st.w',
  );
  expect(labelsOn(capture, 'CS1')).toEqual(['write 0x1234 to 0x2F000010', 'write 0x5678 to 0x2F000012']);
  expect(labelsOn(capture, 'CS2')).toEqual(
    ['42', '42', 'AB', 'CD'].map((byte, at) => `write 0x${byte} to 0x2E00000${at}`),
  );
  // Two wait states make three clocks.
  expect(wordsOn(capture, 'bus').map(({ from, to }) => to - from)).toEqual([3, 3, 1, 1, 1, 1]);
});
