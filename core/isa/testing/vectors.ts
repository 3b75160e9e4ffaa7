import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export interface DisassemblyVector {
  opcode: number;
  address: number;
  text: string;
}

/** GNU objdump's reading of every opcode. */
export function disassemblyVectors(): DisassemblyVector[] {
  const file = readFileSync(new URL('../../../fixtures/vectors/disassembly.tsv.gz', import.meta.url));
  const [, ...rows] = gunzipSync(file).toString().trimEnd().split('\n');
  return rows.map((row) => {
    const [opcode, address, text] = row.split('\t');
    return { opcode: Number.parseInt(opcode, 16), address: Number.parseInt(address, 16), text };
  });
}
