// Describes a unit to a debugger, in DWARF 4. The assembler makes the table of lines, from the `.loc` directives.
import { ByteWriter } from '../../../image/byte-writer';
import { At, Form, Op, Tag } from '../../../image/dwarf/constants';
import type { SourcePosition } from '../../diagnostic';
import type { GeneratedFunction } from '../codegen/function';
import { Labels, quote } from '../codegen/text';
import { alignmentOf, slackOf } from '../convention';
import type { Scope, Slot } from '../ir/ir';
import type { Global, Local } from '../tree';
import { hasVariableSize } from '../types';
import { type Attribute, DebugSection, type Entry, type Expression, encodeUnit } from './section';
import { type Extent, type FunctionMarks, FunctionTrace } from './trace';
import { nameAttribute, TypeEntries } from './types';

const LANGUAGE_C11 = 0x1d;
const OP_AND = 0x1a;

export class DebugInfo {
  private readonly labels = new Labels('.Ldebug');
  private readonly files = new Map<string, number>();
  private readonly functions: FunctionMarks[] = [];
  private readonly lines = new DebugSection('debug_line');
  private readonly ranges = new DebugSection('debug_ranges');
  private readonly locations = new DebugSection('debug_loc');
  /** How far each variable that lives in a frame is from the stack pointer at its function's entry. */
  private readonly frameOffsets = new Map<Local | undefined, number>();
  private readonly types = new TypeEntries((length) => this.inFrame(length, true));
  private defined = new Set<Global>();

  constructor(
    private readonly name: string,
    private readonly optimised: boolean,
  ) {
    this.fileNumber(name);
  }

  startFunction(generated: GeneratedFunction, lines: string[]): FunctionTrace {
    const { procedure, frame } = generated;
    for (const slot of procedure.variables.values())
      if (slot.offset !== undefined && !slot.promoted)
        this.frameOffsets.set(slot.variable, frame.offsetOf(slot) - frame.size);
    const trace = new FunctionTrace(generated, lines, this.labels, (file) => this.fileNumber(file));
    this.functions.push(trace.marks);
    return trace;
  }

  /** Gives the lines that must come before all the code, and those that come after it. */
  finish(defined: Global[]): { files: string[]; sections: string[] } {
    this.defined = new Set(defined);
    const objects = defined
      .filter(({ data, name, inFunction }) => data && name && !inFunction)
      .map((object) => this.objectEntry(object));
    const functions = this.functions.map((marks) => this.functionEntry(marks));
    const root: Entry = {
      tag: Tag.compileUnit,
      attributes: [
        [At.producer, Form.string, `mmc2001 C11, ${this.optimised ? 'optimised' : 'for debugging'}`],
        [At.language, Form.udata, LANGUAGE_C11],
        ...nameAttribute(this.name),
        [At.lowPc, Form.addr, '0'],
        [At.ranges, Form.secOffset, this.rangeList(this.functions.flatMap(extentsOfFunction))],
        [At.statementList, Form.secOffset, this.lines.here()],
      ],
      children: [...this.types.finish(), ...objects, ...functions],
    };
    const sections = [
      ...encodeUnit(root),
      this.ranges,
      ...(this.locations.length > 0 ? [this.locations] : []),
      this.lines,
    ];
    return {
      files: [...this.files].map(([file, number]) => `\t.file\t${number} ${quote(file)}`),
      sections: ['', ...sections.flatMap((section) => section.print())],
    };
  }

  private fileNumber(file: string): number {
    if (!this.files.has(file)) this.files.set(file, this.files.size + 1);
    return this.files.get(file) as number;
  }

  private position(file: At, line: At, at: SourcePosition): Attribute[] {
    return [
      [file, Form.udata, this.fileNumber(at.file)],
      [line, Form.udata, at.line],
    ];
  }

  private declaration(declared: Global | Local, type = declared.type): Attribute[] {
    const attributes = [
      ...nameAttribute(declared.name),
      ...this.position(At.declFile, At.declLine, declared.at),
      ...this.types.attributeFor(type),
    ];
    if (declared.storage === 'static' && declared.exported) attributes.push([At.external, Form.flagPresent]);
    return attributes;
  }

  private objectEntry(object: Global): Entry {
    const attributes = this.declaration(object);
    if (this.defined.has(object))
      attributes.push([At.location, Form.exprloc, { bytes: [Op.addr], address: object.symbol }]);
    return { tag: Tag.variable, attributes, children: [] };
  }

  /** Where a variable is, or with `read`, the word that it holds. */
  private inFrame(variable: Local, read: boolean): Expression | undefined {
    const offset = this.frameOffsets.get(variable);
    if (offset === undefined) return undefined;
    const slack = read ? 0 : slackOf(variable);
    const expression = new ByteWriter().u8(Op.fbreg).leb128(offset + slack, true);
    if (read) expression.u8(Op.deref);
    else if (slack > 0) expression.u8(Op.consts).leb128(-alignmentOf(variable), true).u8(OP_AND);
    return { bytes: expression.bytes() };
  }

  private localEntry(slot: Slot, owner: Global, { stays }: FunctionMarks): Entry {
    const variable = slot.variable as Local;
    const attributes = this.declaration(variable);
    const isIndirect = hasVariableSize(variable.type);
    const inFrame = slot.promoted ? undefined : this.inFrame(variable, isIndirect);
    const inRegisters = stays.get(slot);
    if (inFrame) {
      attributes.push([At.location, Form.exprloc, inFrame]);
    } else if (inRegisters) {
      attributes.push([At.location, Form.secOffset, this.locations.here()]);
      for (const { start, end, register } of inRegisters) {
        const expression = isIndirect ? [Op.breg0 + register, 0] : [Op.reg0 + register];
        this.locations.address(start).address(end).u16(expression.length).append(expression);
      }
      this.locations.u32(0).u32(0);
    }
    return { tag: owner.code?.parameters.includes(variable) ? Tag.parameter : Tag.variable, attributes, children: [] };
  }

  private rangeList(extents: Extent[]): string {
    const list = this.ranges.here();
    for (const { start, end } of extents) this.ranges.address(start).address(end);
    this.ranges.u32(0).u32(0);
    return list;
  }

  private codeAttributes(extents: Extent[]): Attribute[] {
    if (extents.length > 1) return [[At.ranges, Form.secOffset, this.rangeList(extents)]];
    return [
      [At.lowPc, Form.addr, extents[0].start],
      [At.highPc, Form.addr, extents[0].end],
    ];
  }

  private contentsOf({ variables, children }: Scope, owner: Global, marks: FunctionMarks): Entry[] {
    const entries = variables.flatMap((variable) => {
      if (!('symbol' in variable)) return this.localEntry(variable, owner, marks);
      return variable.inFunction ? this.objectEntry(variable) : [];
    });
    for (const scope of children) {
      const { inlined } = scope;
      const extents = marks.extents.get(scope);
      if (!extents) continue;
      const call = inlined
        ? [...nameAttribute(inlined.callee.name), ...this.position(At.callFile, At.callLine, inlined.at)]
        : [];
      entries.push({
        tag: inlined ? Tag.inlinedSubroutine : Tag.block,
        attributes: [...call, ...this.codeAttributes(extents)],
        children: this.contentsOf(scope, inlined?.callee ?? owner, marks),
      });
    }
    return entries;
  }

  private functionEntry(marks: FunctionMarks): Entry {
    const { global, scope } = marks;
    return {
      tag: Tag.subprogram,
      attributes: [
        ...this.declaration(global, global.code?.type.returns),
        ...this.codeAttributes(extentsOfFunction(marks)),
        [At.frameBase, Form.exprloc, { bytes: [Op.callFrameCfa] }],
      ],
      children: this.contentsOf(scope, global, marks),
    };
  }
}

function extentsOfFunction({ extents, scope }: FunctionMarks): Extent[] {
  return extents.get(scope) as Extent[];
}
