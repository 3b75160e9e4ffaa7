// Instruction selection: from the intermediate form to the CPU's instructions, on virtual registers.
import type { SourcePosition } from '../../diagnostic';
import { FIRST_ARGUMENT, SCRATCH_REGISTERS, STACK_POINTER } from '../convention';
import { constantOperand } from '../ir/fold';
import { type Block, baseOf, type InlineAssembly, type Procedure, type Slot, type Value } from '../ir/ir';
import { Refusal } from '../refusal';
import { immediateSteps, selectOperation, selectTest } from './arithmetic';
import {
  access,
  FRAME_POINTER,
  Instruction,
  MachineBlock,
  type MachineFunction,
  NO_REGISTER,
  offsetWithin,
  tableLabel,
} from './machine';
import { Selection } from './selection';
import { addressText, type Labels } from './text';

const TURNS_PER_LOOP = 8;
const DEEPEST_WEIGHED_LOOP = 8;

/** Needs the procedure's loops found, and its edges split. */
export function selectInstructions(procedure: Procedure, optimising: boolean, labels: Labels): MachineFunction {
  const selection = new Selection(procedure, optimising);
  const blocks = new Map<Block, MachineBlock>();
  for (const block of procedure.blocks) {
    const weight = TURNS_PER_LOOP ** Math.min(block.loop?.depth ?? 0, DEEPEST_WEIGHED_LOOP);
    blocks.set(block, new MachineBlock(labels.next(), weight, block.end.origin));
  }

  const exits = new Map<Block, Instruction[]>();
  for (const [block, machine] of blocks) {
    machine.successors = block.successors.map((successor) => blocks.get(successor) as MachineBlock);
    selection.block = block;
    selection.code = machine.code;
    selection.dropLeaves();
    for (let i = 0; i < block.code.length - 1; i++) selectValue(selection, block.code[i], labels);
    selection.code = [];
    selection.moveTo(block.end.origin);
    selectExit(selection, block, machine);
    exits.set(block, selection.code);
    const isAlone = (selection.code.at(-1) ?? machine.code.at(-1))?.origin.at !== block.end.origin.at;
    machine.keepsJump = !optimising && block.end.op === 'jump' && block.end.number === 1 && isAlone;
  }
  for (const [block, machine] of blocks) {
    for (const preload of selection.preloads.get(block)?.values() ?? []) machine.code.push(preload);
    for (const instruction of exits.get(block) as Instruction[]) machine.code.push(instruction);
  }
  const reserved = procedure.hasDynamicStack ? 1 << FRAME_POINTER : 0;
  return { blocks: [...blocks.values()], registerCount: selection.registerCount, reserved };
}

function selectValue(selection: Selection, value: Value, labels: Labels): void {
  const { args } = value;
  selection.moveTo(value.origin);
  switch (value.op) {
    case 'parameter':
    case 'result':
      selection.move(selection.home(value), value.number);
      break;
    case 'load':
    case 'store':
      selectAccess(selection, value);
      break;
    case 'call':
      selectCall(selection, value);
      break;
    case 'asm':
      selectAsm(selection, value, value.assembly as InlineAssembly, labels);
      break;
    case 'alloca':
      selection.emit('subu', 'modifies', STACK_POINTER, selection.read(args[0]));
      selection.add(new Instruction('newSpace', 'writes', selection.home(value), NO_REGISTER, value.origin));
      break;
    case 'getStack':
      selection.emit('mov', 'writes', selection.home(value), STACK_POINTER);
      break;
    case 'setStack':
      selection.emit('mov', 'writes', STACK_POINTER, selection.read(args[0]));
      break;
    case 'describe':
      selectDescription(selection, value);
      break;
    default:
      if (isLoopStep(value)) delay(selection, value);
      else selectOperation(selection, value);
  }
}

/** In `*p++` the old pointer is used after the new one is made. If the step waits, they can share a register. */
function isLoopStep(value: Value): boolean {
  const step = constantOperand(value, 'add');
  return step !== undefined && value.args[0].op === 'phi' && immediateSteps('add', step) !== undefined;
}

function delay(selection: Selection, step: Value): void {
  const { code } = selection;
  selection.code = [];
  selectOperation(selection, step);
  selection.delayed.set(step, selection.code);
  selection.code = code;
}

function selectDescription(selection: Selection, { args: [value], slot, origin }: Value): void {
  const register = value && !value.isLeaf ? selection.home(value) : NO_REGISTER;
  const description = new Instruction('describe', 'reads', NO_REGISTER, register, origin);
  description.slot = slot;
  // An older description that is still waiting would undo this one.
  for (const [step, code] of selection.delayed)
    if (code.some((waiting) => waiting.slot === slot)) selection.release(step);
  (selection.delayed.get(value) ?? selection.code).push(description);
}

function selectAccess(selection: Selection, value: Value): void {
  const { op, args, size, origin } = value;
  const [address] = args;
  const register = op === 'load' ? selection.home(value) : selection.read(args[1]);
  let base: number | Slot;
  let offset = value.number;
  if (address.op === 'slot') {
    base = address.slot as Slot;
    offset += address.number;
  } else if (address.isLeaf) {
    // Neighbours, such as the registers of one module, share a base.
    const whole = address.number + offset;
    offset = offsetWithin(whole, size);
    base = selection.read(selection.procedure.leaf(baseOf(address), whole - offset));
  } else {
    base = selection.read(address);
  }
  selection.add(access(op === 'load' ? 'writes' : 'reads', register, base, offset, size, origin));
}

/** Copies values into the real registers that `registerFor` names, and gives a mask of those. */
function fillRegisters(
  selection: Selection,
  values: Value[],
  registerFor: (index: number) => number | undefined,
): number {
  let mask = 0;
  // Leaves go last, so that their registers stay free the longest.
  for (const leaves of [false, true]) {
    values.forEach((value, index) => {
      const register = registerFor(index);
      if (register === undefined || value.op === 'absent' || value.isLeaf !== leaves) return;
      selection.copy(register, value);
      mask |= 1 << register;
    });
  }
  return mask;
}

const argumentRegister = (index: number): number => FIRST_ARGUMENT + index;

function selectCall(selection: Selection, { args: [target, ...args] }: Value): void {
  const isDirect = target.op === 'symbol' && target.number === 0;
  const pointer = isDirect ? NO_REGISTER : selection.read(target);
  const reads = fillRegisters(selection, args, argumentRegister);
  const call = selection.emit(isDirect ? 'jbsr' : 'jsr', 'reads', pointer, NO_REGISTER, isDirect ? target.symbol : '');
  call.reads = reads;
  call.changes = SCRATCH_REGISTERS;
  selection.dropLeaves();
}

function selectAsm(
  selection: Selection,
  { args, origin }: Value,
  { pieces, inputs, writes }: InlineAssembly,
  labels: Labels,
): void {
  const asm = new Instruction('asm', 'reads', NO_REGISTER, NO_REGISTER, origin);
  const unique = labels.nextNumber();
  const spell = ({ input, modifier }: { input: number; modifier: string }): string =>
    modifier === '=' ? String(unique) : spellConstant(args[input], modifier, origin.at);
  asm.text = pieces.map((piece) => (typeof piece === 'string' ? piece : spell(piece))).join('');
  asm.reads = fillRegisters(selection, args, (index) => inputs[index]);
  asm.changes = writes;
  selection.add(asm);
}

/** GCC's letters for a constant operand: as it is, negated, or as the bit number or width that an instruction wants. */
const CONSTANT_MODIFIERS: Readonly<Record<string, (n: number) => number | string>> = {
  '': (n) => n,
  c: (n) => n,
  O: (n) => n,
  n: (n) => -n,
  M: (n) => -n,
  x: (n) => `0x${(n >>> 0).toString(16)}`,
  N: (n) => 32 - Math.clz32(n),
  P: (n) => 31 - Math.clz32(n),
  Q: (n) => 31 - Math.clz32(~n),
};

function spellConstant(value: Value, modifier: string, at: SourcePosition): string {
  if (value.op === 'symbol') return addressText(value.symbol, value.number);
  if (value.op !== 'constant')
    throw new Refusal(at, 'an operand of this asm must be a constant, and is not: use "r" to pass it in a register');
  if (!Object.hasOwn(CONSTANT_MODIFIERS, modifier))
    throw new Refusal(at, `the modifier '%${modifier}' is not supported for a constant operand of asm`);
  return String(CONSTANT_MODIFIERS[modifier](value.number));
}

function selectExit(selection: Selection, block: Block, machine: MachineBlock): void {
  const { op, args, table } = block.end;
  const releaseSteps = (): void => {
    for (const step of selection.delayed.keys()) selection.release(step);
  };
  // A step leaves the C bit alone, so it can wait until after the test, as in `while (n--)`.
  if (op === 'branch' && !selectTest(selection, args[0])) machine.successors.reverse();
  releaseSteps();
  machine.exit = op as MachineBlock['exit'];
  if (op === 'jump') {
    copyToPhis(selection, block);
  } else if (op === 'return') {
    machine.results = fillRegisters(selection, args, argumentRegister);
  } else if (table) {
    machine.table = table.map((index) => machine.successors[index]);
    const [entry, target] = [selection.newRegister(), selection.newRegister()];
    selection.copy(entry, selection.procedure.leaf(tableLabel(machine)));
    selection.emit('ixw', 'modifies', entry, selection.read(args[0]));
    selection.add(access('writes', target, entry, 0, 4, selection.origin));
    selection.emit('jmp', 'reads', target);
  }
}

/** The phis of a block take their values all at once, so one that another still has to read is first put aside. */
function copyToPhis(selection: Selection, block: Block): void {
  const [{ phis, predecessors }] = block.successors;
  if (phis.length === 0) return;
  const index = predecessors.indexOf(block);
  const changing = new Set(phis.filter((phi) => phi.args[index] !== phi));
  const aside = new Map<Value, number>();
  for (const phi of changing) {
    const source = phi.args[index];
    if (!changing.has(source) || aside.has(source)) continue;
    aside.set(source, selection.newRegister());
    selection.copy(aside.get(source) as number, source);
  }
  for (const phi of changing) {
    const saved = aside.get(phi.args[index]);
    if (saved === undefined) selection.copy(selection.home(phi), phi.args[index]);
    else selection.move(selection.home(phi), saved);
  }
}
