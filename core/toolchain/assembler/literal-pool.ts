// lrw, jmpi and jsri load a word from up to 1,020 bytes ahead. The assembler gathers those words in a pool and writes
// it out at the same points as GNU's does, so that a source gives the same bytes with either.

import { Op } from '../../isa/op';
import type { SourcePosition } from '../diagnostic';
import { type Expression, reduce } from './expression';
import { WORD } from './fields';
import { ObjectSymbol } from './object';
import type { Section } from './section';
import { addAlignment, Jump } from './stretches';

/** Where execution goes after an instruction. */
export type Flow = 'continues' | 'jumps' | 'returns';

export type DataKind = 'numbers' | 'text' | 'fill' | 'space';

/** How old a pool must be, in bytes since its first use, to be written where execution cannot run into it. */
const RIPE_AFTER: Record<Flow, number> = { continues: Number.POSITIVE_INFINITY, jumps: 900, returns: 600 };
/** At this age, less two bytes a literal, it is written anyway, with a branch round it. */
const OVERDUE = 1016;
const MAX_LITERALS = 254;
/** Room for a long jump and a little data after the last check. */
const CAUTIOUS_MARGIN = 64;

interface Literal {
  label: ObjectSymbol;
  expression: Expression;
  place: SourcePosition;
  /** Equal keys and bases mean that one word serves both. */
  key: string | undefined;
  base: ObjectSymbol | undefined;
}

export class LiteralPool {
  /** The last instruction can run on into whatever is put next. */
  fallsThrough = false;
  /** It did, and that was a pool, with no label since. */
  inTheWay = false;
  private literals: Literal[] = [];
  private age = 0;

  /** GNU's rules overlook some data and can leave a literal out of reach. A cautious pool is written at every chance. */
  constructor(
    private readonly section: Section,
    private readonly cautious: boolean,
  ) {}

  /** The label that the word will have. Jump targets and lrw's values are not shared. */
  add(expression: Expression, isTarget: boolean, place: SourcePosition): ObjectSymbol {
    if (this.literals.length >= MAX_LITERALS) this.write(true);
    if (this.literals.length === 0) this.age = 0;
    const reduced = reduce(expression, () => undefined);
    const key = reduced && `${isTarget ? '>' : ''}${reduced.number}`;
    const base = reduced?.base;
    const same = key && this.literals.find((literal) => literal.base === base && literal.key === key);
    if (same) return same.label;
    const label = new ObjectSymbol('');
    this.literals.push({ label, expression, place, key, base });
    return label;
  }

  afterInstruction(size: number, flow: Flow): void {
    this.age += size;
    this.fallsThrough = flow === 'continues';
    this.inTheWay = false;
    this.writeIfDue(flow);
  }

  /** Numbers may be a table, which a pool must not split. Text and fills are taken to stand alone. */
  afterData(size: number, kind: DataKind): void {
    if (this.cautious || (this.section.name === '.text' && (kind === 'numbers' || kind === 'text'))) this.age += size;
    this.fallsThrough &&= size === 0;
    if (kind === 'text' || kind === 'fill') this.writeIfDue('returns');
  }

  afterPadding(most: number): void {
    if (this.cautious) this.age += most;
  }

  write(branchRound = false): void {
    const { section, literals } = this;
    if (literals.length === 0) return;
    const after = new ObjectSymbol('');
    if (branchRound) section.addStretch(new Jump(section, Op.br, after, literals[0].place));
    addAlignment(section, 4, literals[0].place);
    for (const { label, expression, place } of literals)
      label.location = section.addField(WORD, expression, place).location;
    after.location = section.here();
    this.literals = [];
    this.inTheWay = this.fallsThrough && !branchRound;
  }

  private writeIfDue(flow: Flow): void {
    const overdue = OVERDUE - 2 * this.literals.length - (this.cautious ? CAUTIOUS_MARGIN : 0);
    if (this.age > RIPE_AFTER[flow] || (this.cautious && flow !== 'continues')) this.write();
    else if (this.age >= overdue) this.write(true);
  }
}
