import { REGISTERS_BY_NAME } from '../chip/registers';
import { DebugInfo, type FunctionInfo, type Scope } from '../image/dwarf/debug-info';
import type { LineRow } from '../image/dwarf/line-table';
import { bestFileMatch } from '../image/dwarf/paths';
import type { Image, ImageSection } from '../image/image';
import { CodeMap } from './code-map';
import type { SourceLine } from './types';

/** One function as the source has it. Inlining puts several at the same address. */
export interface Activation {
  name?: string;
  source?: SourceLine;
  /** The blocks whose variables are in scope, from the innermost out to the function's own. */
  blocks: Scope[];
  /** Set if the function was copied into the next one out. */
  copy?: Scope;
}

const MAX_PROLOGUE_ROWS = 16;
const REGISTER_NAMES = new Map([...REGISTERS_BY_NAME.values()].map(({ address, name }) => [address, name]));

/** All that an image says about itself. Types and variables are read when they are first wanted. */
export class Program {
  readonly code: CodeMap;
  private loadedInfo?: DebugInfo;
  private foundStops?: LineRow[];

  constructor(readonly image: Image) {
    this.code = new CodeMap(image);
  }

  get info(): DebugInfo {
    this.loadedInfo ??= new DebugInfo(this.image.debugSections);
    return this.loadedInfo;
  }

  nameOf(address: number): string | undefined {
    return REGISTER_NAMES.get(address) ?? this.code.nameOf(address);
  }

  sectionKindAt(address: number): ImageSection['kind'] | undefined {
    return this.image.sections.find((each) => address >= each.address && address < each.address + each.size)?.kind;
  }

  /** Where a function's prologue ends. Before that, its arguments are not yet where the debug information says. */
  bodyStart({ ranges: [{ start, end }] }: FunctionInfo): number {
    const rows = this.code.lines.statementsIn(start, end, MAX_PROLOGUE_ROWS);
    return (rows.find((row) => row.prologueEnd) ?? rows[1] ?? rows[0])?.address ?? start;
  }

  /** The statements where a step by line can end, in address order. */
  get stops(): readonly LineRow[] {
    if (!this.foundStops) {
      const bodies = new Map(this.info.functions.map((each) => [each, this.bodyStart(each)]));
      this.foundStops = this.code.lines.statements.filter(({ address }) => {
        const owner = this.info.functionAt(address);
        return !owner || address < owner.ranges[0].start || address >= (bodies.get(owner) ?? 0);
      });
    }
    return this.foundStops;
  }

  /** The stops in a file, which may be named by any path with the same ending. */
  stopsIn(path: string): LineRow[] {
    const file = bestFileMatch(path, this.code.lines.files);
    return this.stops.filter((row) => row.file === file);
  }

  /** From the innermost outwards. There is always at least one. */
  activationsAt(pc: number): Activation[] {
    const list: Activation[] = [{ source: this.code.lineAt(pc), blocks: [] }];
    for (const scope of this.info.scopesAt(pc).reverse()) {
      const current = list[list.length - 1];
      current.blocks.push(scope);
      if (!scope.inlined) continue;
      const { name, file, line } = scope.inlined;
      Object.assign(current, { name, copy: scope });
      list.push({ source: file ? { file, line } : undefined, blocks: [] });
    }
    list[list.length - 1].name = this.info.functionAt(pc)?.name ?? this.code.functionAt(pc)?.name;
    return list;
  }

  /** How many inlined functions begin at `pc`. The same address is both their first line and the call of them. */
  copiesStartingAt(pc: number): number {
    return this.activationsAt(pc).findIndex(({ copy }) => copy?.ranges[0].start !== pc);
  }
}
