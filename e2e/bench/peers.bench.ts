// The same loop of eight instructions on three simulators: add, exclusive or, shift, store, load, add, count, branch.

import { strict as assert } from 'node:assert';
import { avrInstruction, CPU } from 'avr8js';
import { RP2040 } from 'rp2040js';
import { boardRunning, RAM } from '../../core/board/testing/rig';
import type { Bench } from './harness';

const INSTRUCTIONS = 20_000_000;
const RP2040_RAM = 0x20000000;

function mmc2001(threshold?: number): void {
  const board = boardRunning(`
    lrw r3, ${RAM}
    1: addu r5, r6
    xor r2, r5
    lsri r2, 1
    st r2, (r3)
    ld r4, (r3)
    addu r5, r4
    decne r6
    bt 1b
    br 1b`);
  if (threshold) board.chip.sequencer.translator.threshold = threshold;
  // Each turn of the loop takes eleven clocks.
  board.runFor((INSTRUCTIONS / 8) * 11 + 100);
  assert(board.instructions >= INSTRUCTIONS);
}

function avr(): void {
  const cpu = new CPU(
    Uint16Array.of(
      0xe0b2, // ldi r27, 2
      0x0f01, // add r16, r17
      0x2720, // eor r18, r16
      0x9526, // lsr r18
      0x932c, // st X, r18
      0x913c, // ld r19, X
      0x0f03, // add r16, r19
      0x951a, // dec r17
      0xf7c1, // brne to the add
      0xcff7, // rjmp to the add
    ),
  );
  for (let count = 0; count < INSTRUCTIONS; count++) {
    avrInstruction(cpu);
    cpu.tick();
  }
  assert(cpu.pc >= 1 && cpu.cycles > INSTRUCTIONS);
}

function rp2040(): void {
  const chip = new RP2040();
  const code = [
    0x1840, // adds r0, r0, r1
    0x4042, // eors r2, r0
    0x0852, // lsrs r2, r2, #1
    0x601a, // str r2, [r3]
    0x681c, // ldr r4, [r3]
    0x1900, // adds r0, r0, r4
    0x3901, // subs r1, #1
    0xd1f7, // bne to the first
    0xe7f6, // b to the first
  ];
  for (const [index, opcode] of code.entries()) chip.writeUint16(RP2040_RAM + 2 * index, opcode);
  chip.core.registers[3] = RP2040_RAM + 0x100;
  chip.core.PC = RP2040_RAM;
  for (let count = 0; count < INSTRUCTIONS; count++) chip.core.executeInstruction();
  assert.equal(chip.core.registers[1], 2 ** 32 - INSTRUCTIONS / 8);
}

export default async function measure(bench: Bench): Promise<void> {
  const [ours, interpreted, avr8js, rp2040js] = await bench.race(
    3,
    () => mmc2001(),
    () => mmc2001(Infinity),
    avr,
    rp2040,
  );
  bench.figure('instructions a second, against avr8js', avr8js / ours, '× as many', { atLeast: 2 });
  bench.figure('instructions a second, against rp2040js', rp2040js / ours, '× as many', { atLeast: 2 });
  bench.figure('the interpreter alone, against avr8js', avr8js / interpreted, '× as many');
  bench.figure('the interpreter alone, against rp2040js', rp2040js / interpreted, '× as many');
}
