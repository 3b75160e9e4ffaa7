// The function that is being checked: where its statements go, and what its jumps can reach.
import type { SourcePosition } from '../../diagnostic';
import type { Token } from '../preprocessor/token';
import { didYouMean, whereIs } from '../reporter';
import type { Case, Expression, Global, Label, Local, Statement, StatementOf } from '../tree';
import type { FunctionType, IntegerType } from '../types';
import type { Checker, Meaning, Scope } from './checker';

/** Code that a jump may leave but not enter: the scope of a variable-length array, or a statement expression. */
export interface Region {
  outer?: Region;
  array?: Local;
}

export interface JumpTarget {
  label: Label;
  region?: Region;
}

export interface OpenSwitch {
  /** Missing if the value is faulty. */
  type?: IntegerType;
  cases: (Case & { at: Token })[];
  otherwise?: { label: Label; at: Token };
  region?: Region;
}

interface NamedLabel extends JumpTarget {
  meaning: Meaning;
  defined: boolean;
}

export class FunctionState {
  /** The list that statements are being added to. */
  output: Statement[] = [];
  region: Region | undefined;
  breakTarget: JumpTarget | undefined;
  continueTarget: JumpTarget | undefined;
  openSwitch: OpenSwitch | undefined;
  callsSetjmp = false;
  readonly closedScopes: Scope[] = [];
  private readonly labels = new Map<string, NamedLabel>();
  private readonly jumps: { statement: StatementOf<'goto'>; from?: Region; to: JumpTarget; at: Token }[] = [];

  constructor(
    private readonly checker: Checker,
    readonly global: Global,
    readonly type: FunctionType,
  ) {}

  emit(statement: Statement): void {
    this.output.push(statement);
  }

  emitEffect(expression: Expression, at: SourcePosition = expression.at): void {
    this.emit({ kind: 'expression', at, expression });
  }

  /** The rest of the block goes inside the allocation, a level deeper. */
  allocate(statement: StatementOf<'allocate'>): void {
    this.checker.descend(statement.at);
    this.emit(statement);
    this.output = statement.body.body;
    this.region = { outer: this.region, array: statement.array };
  }

  newTarget(): JumpTarget {
    return { label: {}, region: this.region };
  }

  jump(to: JumpTarget, at: Token): void {
    const statement: StatementOf<'goto'> = { kind: 'goto', at, label: to.label };
    this.jumps.push({ statement, from: this.region, to, at });
    this.emit(statement);
  }

  labelNamed(name: Token): NamedLabel {
    const target = this.labels.get(name.text) ?? {
      label: { name: name.text },
      meaning: { kind: 'label', name: name.text, at: name },
      defined: false,
    };
    this.labels.set(name.text, target);
    this.checker.noteReference(name, target.meaning);
    return target;
  }

  defineLabel(name: Token): Label {
    const target = this.labelNamed(name);
    if (target.defined)
      this.checker.error(name, `there is already a label '${name.text}' ${whereIs(target.meaning.at, name)}`);
    else if (this.openSwitch && didYouMean(name.text, ['default']))
      this.checker.warn(name, `'${name.text}' is only a label; did you mean 'default'?`);
    Object.assign(target, { defined: true, region: this.region });
    target.meaning.at = name;
    return target.label;
  }

  /** Once every label is known. */
  resolveJumps(): void {
    const defined = [...this.labels].filter(([, target]) => target.defined).map(([name]) => name);
    for (const [name, { meaning }] of [...this.labels].filter(([, target]) => !target.defined)) {
      const hint = this.checker.reporter.shows('error') ? didYouMean(name, defined) : '';
      this.checker.error(meaning.at, `this function has no label '${name}'${hint}`);
    }
    for (const { statement, from, to, at } of this.jumps) {
      let region = from;
      for (; region && region !== to.region; region = region.outer) statement.frees = region.array ?? statement.frees;
      if (region !== to.region) this.refuseEntry(at, to.region);
    }
  }

  refuseEntry(at: Token, region: Region | undefined): void {
    const array = region?.array?.name;
    const what = array ? `past the declaration of the variable-length array '${array}'` : 'into a statement expression';
    this.checker.error(at, `control cannot jump ${what}`);
  }
}
