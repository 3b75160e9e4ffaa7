import { RAM, ROM } from '../registers/memory-map';

export const PC_FIFO_SIZE = 8;
export const MAX_CALL_DEPTH = 1024;

/** A frame of the shadow call stack, in words. A call saves only r0 and r8 to r14 of the registers. */
export const FRAME = { vector: 0, from: 1, target: 2, sp: 3, registers: 4, size: 20 } as const;
/** Stands in a frame's vector for a call. */
export const CALL = -1;

/** The words of `Workspace.core` that follow r0 to r15. `stored` is set by any store that skips the bus. */
export const CORE = {
  carry: 16,
  jumps: 17,
  callDepth: 18,
  pc: 19,
  clocksLeft: 20,
  executed: 21,
  stored: 22,
  size: 32,
} as const;

const WASM_PAGE = 65536;

/** Byte offsets. ROM is first, so that an address in it is its own offset. */
export const LAYOUT = {
  rom: 0,
  ram: ROM.size,
  ramMarks: ROM.size + RAM.size,
  core: ROM.size + 2 * RAM.size,
  pcFifo: ROM.size + 2 * RAM.size + 4 * CORE.size,
  frames: ROM.size + 2 * RAM.size + 4 * (CORE.size + PC_FIFO_SIZE),
} as const;

const PAGES = Math.ceil((LAYOUT.frames + 4 * FRAME.size * MAX_CALL_DEPTH) / WASM_PAGE);

function allocate(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
  } catch {
    // The host has no WebAssembly, or no address space for it. The interpreter needs neither.
    return undefined;
  }
}

/** All that the CPU touches at full speed, in one buffer that the interpreter and translated code share. */
export class Workspace {
  readonly memory = allocate();
  private readonly buffer = this.memory?.buffer ?? new ArrayBuffer(PAGES * WASM_PAGE);
  readonly rom = new Uint8Array(this.buffer, LAYOUT.rom, ROM.size);
  readonly ram = new Uint8Array(this.buffer, LAYOUT.ram, RAM.size);
  readonly ramMarks = new Uint8Array(this.buffer, LAYOUT.ramMarks, RAM.size);
  readonly view = new DataView(this.buffer);
  readonly core = new Int32Array(this.buffer, LAYOUT.core, CORE.size);
  /** The targets of the last eight changes of flow. The count of jumps picks the oldest (manual 16.12). */
  readonly pcFifo = new Int32Array(this.buffer, LAYOUT.pcFifo, PC_FIFO_SIZE);
  readonly frames = new Int32Array(this.buffer, LAYOUT.frames, FRAME.size * MAX_CALL_DEPTH);
}
