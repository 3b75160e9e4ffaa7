// Both sides of a call: passing arguments and taking them, giving a result and taking it.
import {
  ARGUMENT_REGISTERS,
  FIRST_ARGUMENT,
  firstWordOf,
  paddingBefore,
  returnsInMemory,
  slackOf,
  stackOffsetOf,
  startsAtEvenWord,
  wordsIn,
} from '../convention';
import { maskOfBytes, type Slot, type Value } from '../ir/ir';
import type { ExpressionOf, FunctionCode, Local } from '../tree';
import { isScalar, sizeOf, type Type } from '../types';
import type { Words } from './builder';
import type { Context } from './context';
import { lower, lowerWord, placeAt, placeOfVariable, type Result, readPlace, storeResult } from './expressions';
import { resultsOf } from './helpers';
import { extend } from './integers';
import {
  copyBytes,
  loadBytes,
  loadScalar,
  type Place,
  partOf,
  storeBytes,
  storeScalar,
  temporaryPlace,
} from './memory';

/** Which bytes of an object word `index` carries, and by how many bits they are moved up in it. */
function wordOfObject(context: Context, object: Place, index: number) {
  const size = Math.min(4, sizeOf(object.type) - 4 * index);
  return { part: partOf(context, object, 4 * index), size, shift: index === 0 ? 0 : 8 * (4 - size) };
}

/** The first `count` words that a value travels in. */
function toWords(context: Context, value: Result, count: number): Words {
  if (Array.isArray(value)) return value.slice(0, count);
  return Array.from({ length: count }, (_, index) => {
    const { part, size, shift } = wordOfObject(context, value, index);
    return context.operation('shl', loadBytes(context, part, size), shift);
  });
}

function storeWords(context: Context, object: Place, words: Words): void {
  words.forEach((word, index) => {
    const { part, size, shift } = wordOfObject(context, object, index);
    storeBytes(context, part, size, context.operation('shr', word, shift));
  });
}

function wordsInRegisters(type: Type, firstWord: number): number {
  return Math.max(0, Math.min(wordsIn(type), ARGUMENT_REGISTERS - firstWord));
}

function wordsAt(address: Value, type: Type): Place {
  return { address, type, align: 4, volatile: false };
}

function passOnStack(context: Context, value: Result, type: Type, firstWord: number): void {
  const skipped = wordsInRegisters(type, firstWord);
  const count = wordsIn(type) - skipped;
  if (count === 0) return;
  const { outgoing } = context.procedure;
  const offset = stackOffsetOf(firstWord + skipped);
  outgoing.size = Math.max(outgoing.size, offset + 4 * count);
  const stack = wordsAt(context.procedure.leaf(outgoing, offset), type);
  if (!Array.isArray(value) && sizeOf(type) > 4) {
    copyBytes(context, stack, partOf(context, value, 4 * skipped), sizeOf(type) - 4 * skipped);
    return;
  }
  for (const [i, word] of toWords(context, value, count).entries())
    storeBytes(context, partOf(context, stack, 4 * i), 4, word);
}

export function lowerCall(context: Context, { callee, signature, args, type }: ExpressionOf<'call'>): Result {
  const { procedure } = context;
  const target = lowerWord(context, callee);
  // This is `__builtin_clz`, which the CPU has an instruction for.
  if (target.symbol === '__clzsi2' && args.length === 1) return [context.operation('ff1', lowerWord(context, args[0]))];
  const object = type.kind === 'record' ? temporaryPlace(context, type) : undefined;
  const registers: Words = object && returnsInMemory(signature) ? [object.address] : [];
  const resultWords = registers.length > 0 ? 0 : wordsIn(type);

  let used = registers.length;
  const passed = args.map((arg) => {
    const firstWord = firstWordOf(arg.type, used);
    used = firstWord + wordsIn(arg.type);
    return { value: lower(context, arg), type: arg.type, firstWord };
  });
  // Only now is the stack written, since an argument may make calls of its own.
  for (const arg of passed) passOnStack(context, arg.value, arg.type, arg.firstWord);
  for (const arg of passed) {
    const words = toWords(context, arg.value, wordsInRegisters(arg.type, arg.firstWord));
    if (words.length > 0 && registers.length < arg.firstWord)
      registers.push(procedure.newValue('absent', [], context.origin));
    registers.push(...words);
  }

  const call = context.emit('call', [target, ...registers], context.loopDepth);
  const results = resultsOf(context, call, resultWords);
  if (!object) return results.map((word) => extend(context, word, type));
  storeWords(context, object, results);
  return object;
}

function incomingSlot(offset: number, size: number, variable?: Local): Slot {
  return { area: 'incoming', size, align: 4, offset, variable };
}

/** Puts each parameter in its slot, and settles where the result goes. */
export function receiveArguments(context: Context, { parameters, type }: FunctionCode): void {
  const { procedure } = context;
  let used = returnsInMemory(type) ? 1 : 0;
  const firstWords = parameters.map((parameter) => {
    const firstWord = firstWordOf(parameter.type, used);
    used = firstWord + wordsIn(parameter.type);
    return firstWord;
  });
  context.argumentWords = used;
  // Every register is read before anything can call `memcpy`.
  const registers = Array.from({ length: Math.min(used, ARGUMENT_REGISTERS) }, (_, i) =>
    context.emit('parameter', [], FIRST_ARGUMENT + i),
  );
  if (returnsInMemory(type)) context.result = placeAt(registers[0], type.returns);
  else if (type.returns.kind !== 'void') context.result = temporaryPlace(context, type.returns);

  parameters.forEach((parameter, i) => {
    const inRegisters = wordsInRegisters(parameter.type, firstWords[i]);
    const size = sizeOf(parameter.type) - 4 * inRegisters;
    const offset = stackOffsetOf(firstWords[i] + inRegisters) + paddingBefore(parameter.type);
    if (inRegisters === 0 && size > 8 && slackOf(parameter) === 0) {
      procedure.variables.set(parameter, incomingSlot(offset, size, parameter));
      return;
    }
    const place = placeOfVariable(context, parameter);
    storeWords(context, place, registers.slice(firstWords[i], firstWords[i] + inRegisters));
    if (size <= 0) return;
    const stack = wordsAt(procedure.leaf(incomingSlot(offset & -4, size)), parameter.type);
    copyBytes(context, partOf(context, place, 4 * inRegisters), partOf(context, stack, offset & 3), size);
  });
}

export function giveResult(context: Context, value: Result): void {
  // The copy makes even `return 0` an instruction on its own line.
  const copy = Array.isArray(value) ? value.map((word) => context.emit('copy', [word])) : value;
  if (context.result) storeResult(context, context.result, copy);
}

/** What the function leaves in r2 and r3. */
export function resultRegisters(context: Context, { type }: FunctionCode): Words {
  const { result } = context;
  if (!result) return [];
  if (returnsInMemory(type)) return [result.address];
  const words = toWords(context, readPlace(context, result), wordsIn(result.type));
  // GCC fills out a narrow result with zeros, even a signed one.
  const isNarrow = isScalar(result.type) && sizeOf(result.type) < 4;
  return isNarrow ? [context.operation('and', words[0], maskOfBytes(sizeOf(result.type)))] : words;
}

/** The prologue stores the unnamed registers just below the arguments on the stack, to make one row of them. */
export function startVariadic(context: Context): Value {
  context.procedure.namedWords = context.argumentWords;
  return context.procedure.leaf(incomingSlot(stackOffsetOf(context.argumentWords), 0));
}

export function nextVariadic(context: Context, list: Place, type: Type): Place {
  let [address] = loadScalar(context, list);
  if (startsAtEvenWord(type)) address = context.operation('and', context.operation('add', address, 7), -8);
  storeScalar(context, list, [context.operation('add', address, 4 * wordsIn(type))]);
  return partOf(context, wordsAt(address, type), paddingBefore(type));
}
