// Follows a function as it is printed, marking where its lines, scopes and variables' registers begin and end.
import type { SourcePosition } from '../../diagnostic';
import type { GeneratedFunction } from '../codegen/function';
import type { Instruction, MachineBlock } from '../codegen/machine';
import type { Labels } from '../codegen/text';
import { append } from '../collections';
import type { Origin, Scope, Slot } from '../ir/ir';
import type { Global } from '../tree';
import { findLocations, type Locations, passInstruction } from './locations';

/** Between two labels. */
export interface Extent {
  start: string;
  end: string;
}

export interface Stay extends Extent {
  register: number;
}

const OPEN = '';

/** All that has to be kept of a function once it is printed. */
export interface FunctionMarks {
  global: Global;
  scope: Scope;
  extents: Map<Scope, Extent[]>;
  stays: Map<Slot, Stay[]>;
}

export class FunctionTrace {
  readonly marks: FunctionMarks;
  private readonly entry: Origin;
  private readonly atStart: Map<MachineBlock, Locations>;
  private readonly open = new Map<Slot, Stay>();
  private locations: Locations = new Map();
  private moved = false;
  private scope: Scope | undefined;
  private at: SourcePosition | undefined;
  private inPrologue = true;
  private label: string | undefined;

  constructor(
    { procedure, machine: { blocks } }: GeneratedFunction,
    private readonly lines: string[],
    private readonly labels: Labels,
    private readonly fileNumber: (name: string) => number,
  ) {
    this.entry = procedure.origin;
    this.marks = { global: procedure.global, scope: this.entry.scope, extents: new Map(), stays: new Map() };
    this.atStart = blocks.some(({ code }) => code.some(({ kind }) => kind === 'describe'))
      ? findLocations(blocks)
      : new Map();
  }

  enter(block: MachineBlock): void {
    this.locations = this.atStart.get(block) ?? new Map();
    this.moved = true;
  }

  /** Comes just before each instruction is printed. */
  reach(origin: Origin): void {
    this.label = undefined;
    if (origin.scope !== this.scope) this.changeScope(origin.scope);
    if (this.moved) this.changeStays();
    const { file, line } = origin.at;
    const endsPrologue = this.inPrologue && origin !== this.entry;
    if (!endsPrologue && line === this.at?.line && file === this.at.file) return;
    // The function's own line comes first, even if it has no prologue.
    if (endsPrologue && !this.at) this.markLine(this.entry.at, '');
    this.markLine(origin.at, endsPrologue ? ' prologue_end' : '');
    if (endsPrologue) this.inPrologue = false;
  }

  private markLine(at: SourcePosition, flags: string): void {
    this.lines.push(`\t.loc\t${this.fileNumber(at.file)} ${at.line} ${at.column}${flags}`);
    this.at = at;
  }

  pass(instruction: Instruction): void {
    if (passInstruction(this.locations, instruction)) this.moved = true;
  }

  finish(): void {
    this.label = undefined;
    this.locations = new Map();
    this.changeStays();
    if (!this.scope) this.changeScope(this.entry.scope);
    this.changeScope(undefined);
  }

  private here(): string {
    if (!this.label) {
      this.label = this.labels.next();
      this.lines.push(`${this.label}:`);
    }
    return this.label;
  }

  private changeScope(next: Scope | undefined): void {
    const latest = (scope: Scope): Extent | undefined => this.marks.extents.get(scope)?.at(-1);
    let common = next;
    for (; common && latest(common)?.end !== OPEN; common = common.parent)
      append(this.marks.extents, common, { start: this.here(), end: OPEN });
    for (let scope = this.scope; scope && scope !== common; scope = scope.parent)
      (latest(scope) as Extent).end = this.here();
    this.scope = next;
  }

  private changeStays(): void {
    this.moved = false;
    for (const [slot, stay] of this.open) {
      if (this.locations.get(slot) === stay.register) continue;
      stay.end = this.here();
      this.open.delete(slot);
    }
    for (const [slot, register] of this.locations) {
      if (this.open.has(slot)) continue;
      const stay = { start: this.here(), end: OPEN, register };
      this.open.set(slot, stay);
      append(this.marks.stays, slot, stay);
    }
  }
}
