import { extract } from '../../sim/registers';
import type { AccessKind } from '../bus/access';
import { OCR, OSR } from '../registers/once';

/** The bits of OCR's SQC field. */
const B_STARTS_TRACE = 1;
const A_ARMS_B = 2;

export interface Comparator {
  base: number;
  /** A 1 makes that bit of the address count. */
  mask: number;
  counter: number;
}

export interface TriggerState {
  control: number;
  status: number;
  traceCounter: number;
  a: Comparator;
  b: Comparator;
}

export interface SnoopedAccess {
  address: number;
  kind: AccessKind;
  supervisor: boolean;
  /** Whether it is the first fetch after a change of flow. */
  changeOfFlow: boolean;
}

/** Table 16-3. The top two bits of the code choose the privilege, and the low three the kind of access. */
function qualifies(code: number, { kind, supervisor, changeOfFlow }: SnoopedAccess): boolean {
  const privilege = code >> 3;
  if (privilege === 1 || (privilege !== 0 && supervisor !== (privilege === 3))) return false;
  const fetch = kind === 'fetch';
  return [false, true, fetch, !fetch, changeOfFlow, kind === 'write', !fetch && kind !== 'write', false][code & 7];
}

/** A match counts the counter down, and is a breakpoint only once that is at zero (16.8.5). */
function occurs(comparator: Comparator, code: number, outside: number, access: SnoopedAccess): boolean {
  const inside = ((access.address ^ comparator.base) & comparator.mask) === 0;
  if (inside === (outside !== 0) || !qualifies(code, access)) return false;
  if (comparator.counter === 0) return true;
  comparator.counter--;
  return false;
}

/** Runs an access past both memory breakpoints (manual 16.8), and says whether they ask the CPU to halt. */
export function checkMemoryBreakpoints(state: TriggerState, access: SnoopedAccess): boolean {
  const { control } = state;
  const sequence = extract(control, OCR.SQC);
  const armed = !(sequence & A_ARMS_B) || (state.status & OSR.SQA) !== 0;
  let halts = false;
  if (occurs(state.a, extract(control, OCR.BCA), control & OCR.RCA, access)) {
    if (sequence & A_ARMS_B) state.status |= OSR.SQA;
    else halts = true;
  }
  if (armed && occurs(state.b, extract(control, OCR.BCB), control & OCR.RCB, access)) {
    if (control & OCR.FRZC) state.status |= OSR.FRZO;
    if (sequence & B_STARTS_TRACE) state.status |= OSR.SQB;
    else halts ||= !(control & OCR.FRZC);
  }
  return halts;
}

/** Counts a finished instruction (manual 16.9), and says whether the trace counter asks the CPU to halt. */
export function countInstruction(state: TriggerState): boolean {
  const waitsForB = extract(state.control, OCR.SQC) & B_STARTS_TRACE && !(state.status & OSR.SQB);
  if (!(state.control & OCR.TME) || waitsForB) return false;
  if (state.traceCounter === 0) return true;
  state.traceCounter--;
  return false;
}
