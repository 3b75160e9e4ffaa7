import { RAM, ROM } from '../../registers/memory-map';
import type { Cpu } from '../cpu';
import type { DataWindows } from '../interpreter';
import { CORE, PC_FIFO_SIZE } from '../workspace';
import { type Assumptions, discover } from './discovery';
import { LOCAL_COUNT } from './locals';
import { translateRegion } from './region';
import { compile } from './wasm';

/** Bounds the time and memory that any firmware can make translation take. */
const MAX_REGIONS = 64;
export const NO_ENTRIES = new Uint16Array(0);

/**
 * Translates the hot parts of ROM to WebAssembly. Translated code does exactly what the interpreter would, clock for
 * clock, and hands back to it for anything unusual and for the last few instructions before a deadline.
 */
export class Translator {
  /** How many clocks must be interpreted before more code is translated. Infinity switches translation off. */
  threshold = 300_000;
  /** With an event fewer clocks away than this, going in and out of WebAssembly costs more than it saves. */
  shortestBurst = 40;
  /** For each halfword of ROM, 0 or a place in `blocks`. */
  entries = NO_ENTRIES;
  private blocks: { run: (block: number) => void; block: number }[] = [];
  private regions = 0;
  private heat = 0;
  private assumed = { romChanges: 0, romStart: 0, tracksCalls: false, breakpoints: {} };

  constructor(private readonly cpu: Cpu) {}

  /** Drops translations that no longer hold, and says whether code may be translated and run with these windows. */
  prepare({ ramSize, romStart }: DataWindows): boolean {
    const { assumed } = this;
    const { bus, calls, breakpoints } = this.cpu;
    if (ramSize !== RAM.size) return false;
    const holds = assumed.romChanges === bus.rom.changes && assumed.breakpoints === breakpoints.addresses;
    if (holds && assumed.romStart === romStart && assumed.tracksCalls === calls.enabled) return true;
    this.assumed = {
      romChanges: bus.rom.changes,
      romStart,
      tracksCalls: calls.enabled,
      breakpoints: breakpoints.addresses,
    };
    this.entries = NO_ENTRIES;
    this.regions = this.heat = 0;
    return true;
  }

  /** Runs translated code from the PC, for as long as there is some and it gets anywhere. */
  run(): void {
    const { entries, blocks } = this;
    const { core } = this.cpu.workspace;
    for (let before = -1; core[CORE.executed] !== before; ) {
      const index = core[CORE.pc] >>> 1;
      if (index >= entries.length || entries[index] === 0) return;
      before = core[CORE.executed];
      const { run, block } = blocks[entries[index]];
      run(block);
    }
  }

  /** Counts interpreted clocks. When there have been enough, it translates from where the CPU last jumped to. */
  warm(clocks: number): void {
    this.heat += clocks;
    if (this.heat < this.threshold) return;
    this.heat = 0;
    const { core, pcFifo } = this.cpu.workspace;
    const seed = pcFifo[(core[CORE.jumps] - 1) & (PC_FIFO_SIZE - 1)] >>> 0;
    if (seed < ROM.size && !this.entries[seed >> 1] && this.regions < MAX_REGIONS) this.translate(seed & ~1);
  }

  private translate(seed: number): void {
    const { bus, breakpoints, workspace } = this.cpu;
    const assumptions: Assumptions = { ...this.assumed, rom: bus.rom.view, isBreakpoint: (pc) => breakpoints.has(pc) };
    const discovery = discover(seed, assumptions);
    if (!workspace.memory || discovery.leaders.length === 0) return;
    const body = translateRegion(discovery, assumptions);
    let run: (block: number) => void;
    try {
      run = compile(body, LOCAL_COUNT, workspace.memory);
    } catch {
      // The host's content security policy forbids WebAssembly.
      this.threshold = Infinity;
      return;
    }
    if (this.regions++ === 0) {
      this.entries = new Uint16Array(ROM.size / 2);
      this.blocks = [{ run, block: 0 }];
    }
    for (const [block, leader] of discovery.leaders.entries())
      this.entries[leader >> 1] = this.blocks.push({ run, block }) - 1;
  }
}
