// Which register each promoted variable is in. It is shown only where every path agrees.
import { type Instruction, type MachineBlock, NO_REGISTER } from '../codegen/machine';
import type { Slot } from '../ir/ir';

export type Locations = Map<Slot, number>;

/** Updates `locations` to after an instruction, and returns whether they changed. */
export function passInstruction(locations: Locations, { kind, role, x, y, changes, slot }: Instruction): boolean {
  if (kind === 'describe') {
    if (y === NO_REGISTER) locations.delete(slot as Slot);
    else locations.set(slot as Slot, y);
    return true;
  }
  const overwritten = changes | (role === 'reads' ? 0 : 1 << x);
  const { size } = locations;
  if (overwritten !== 0 && size > 0)
    for (const [variable, register] of locations) if (overwritten & (1 << register)) locations.delete(variable);
  return locations.size < size;
}

/** The locations at the start of each block. */
export function findLocations(blocks: MachineBlock[]): Map<MachineBlock, Locations> {
  const atStart = new Map<MachineBlock, Locations>([[blocks[0], new Map()]]);
  const stale = new Set([blocks[0]]);
  while (stale.size > 0) {
    for (const block of blocks) {
      if (!stale.delete(block)) continue;
      const locations = new Map(atStart.get(block));
      for (const instruction of block.code) passInstruction(locations, instruction);
      for (const successor of block.successors) {
        const agreed = atStart.get(successor);
        if (!agreed) {
          atStart.set(successor, new Map(locations));
          stale.add(successor);
        }
        for (const [variable, register] of agreed ?? []) {
          if (locations.get(variable) === register) continue;
          agreed?.delete(variable);
          stale.add(successor);
        }
      }
    }
  }
  return atStart;
}
