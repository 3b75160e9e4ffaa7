import { grouped } from '../../text/numbers';
import type { SourcePosition } from '../diagnostic';
import { type Expression, operation, reduce } from './expression';
import { didYouMean, FatalFault, Fault, type Messages, quoted } from './fault';
import { MAX_NAMES } from './limits';
import { type Location, ObjectSymbol } from './object';

/** A label such as `1:` may be used again and again; 1b is the last one and 1f the next. */
interface NumberedLabel {
  last?: ObjectSymbol;
  next?: ObjectSymbol;
  nextWantedAt?: SourcePosition;
}

/** Labels that start .L never leave their file. */
export function isFileLocal(name: string): boolean {
  return name.startsWith('.L');
}

/** The symbols of one file. */
export class SymbolTable {
  private readonly byName = new Map<string, ObjectSymbol>();
  private readonly numbered = new Map<number, NumberedLabel>();

  constructor(private readonly here: () => Location) {}

  get(name: string): ObjectSymbol {
    let symbol = this.byName.get(name);
    if (!symbol) {
      if (this.byName.size >= MAX_NAMES)
        throw new FatalFault(`this file has more than the limit of ${grouped(MAX_NAMES)} names`);
      symbol = new ObjectSymbol(name);
      this.byName.set(name, symbol);
    }
    return symbol;
  }

  isDefined(name: string): boolean {
    return this.byName.get(name)?.defined ?? false;
  }

  /** A name as an operand. A constant gives the value that it has at this point in the file. */
  reference(name: string): Expression {
    if (name === '.') return this.anonymous(this.here());
    const symbol = this.get(name);
    symbol.used = true;
    return typeof symbol.value === 'bigint' && symbol.binding !== 'weak' ? symbol.value : symbol;
  }

  anonymous(location?: Location): ObjectSymbol {
    const symbol = new ObjectSymbol('');
    symbol.location = location;
    return symbol;
  }

  defineLabel(name: string, place: SourcePosition, location = this.here()): ObjectSymbol {
    const symbol = this.get(name);
    if (symbol.defined) throw alreadyDefined(symbol, place);
    symbol.location = location;
    symbol.definedAt = place;
    return symbol;
  }

  /** What was written before goes on meaning the old value, so a second definition makes a new symbol. */
  assign(name: string, value: Expression, place: SourcePosition, mayRedefine: boolean): void {
    const reduced = reduce(value);
    let symbol = this.get(name);
    if (symbol.defined) {
      if (symbol.location || !mayRedefine) throw alreadyDefined(symbol, place);
      const { binding, used } = symbol;
      symbol.binding = 'local';
      symbol = Object.assign(new ObjectSymbol(name), { binding, used });
      this.byName.set(name, symbol);
    }
    if (reduced?.base === symbol) throw new Fault(`${quoted(name)} is defined in terms of itself`, place);
    if (!reduced) symbol.value = value;
    else symbol.value = reduced.base ? operation('+', reduced.base, reduced.number) : reduced.number;
    symbol.definedAt = place;
  }

  defineNumbered(number: number): void {
    const last = this.numbered.get(number)?.next ?? this.anonymous();
    last.location = this.here();
    this.numbered.set(number, { last });
  }

  /** For an operand such as "1b" or "2f". */
  numberedLabel(word: string, place: SourcePosition): ObjectSymbol {
    const number = Number.parseInt(word, 10);
    const label = this.numbered.get(number) ?? {};
    this.numbered.set(number, label);
    if (word.endsWith('b')) {
      if (label.last) return label.last;
      throw new Fault(
        `${number}b looks back for a label '${number}:', and there is none above; ${number}f looks forward`,
        place,
      );
    }
    label.next ??= this.anonymous();
    label.nextWantedAt ??= place;
    return label.next;
  }

  reportUnmetLabels(messages: Messages): void {
    for (const [number, { nextWantedAt }] of this.numbered)
      if (nextWantedAt)
        messages.error(
          nextWantedAt,
          `${number}f looks forward for a label '${number}:', and there is none below; ${number}b looks back`,
        );
  }

  describeUndefined(name: string): string {
    return `${quoted(name)} is not defined${didYouMean(name, this.definedNames())}`;
  }

  private *definedNames(): Generator<string> {
    for (const [name, { defined }] of this.byName) if (defined) yield name;
  }

  defined(): ObjectSymbol[] {
    return [...this.byName.values()].filter((symbol) => symbol.defined);
  }
}

function alreadyDefined({ name, definedAt }: ObjectSymbol, place: SourcePosition): Fault {
  const where = definedAt?.line ? `, at ${definedAt.file}:${definedAt.line}` : '';
  const again = definedAt?.line === place.line && definedAt.file === place.file;
  const hint = again ? "; in a macro or a repeat, use a numbered label such as '1:'" : '';
  return new Fault(`${quoted(name)} is already defined${where}${hint}`, place);
}
