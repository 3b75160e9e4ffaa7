// GCC's `__builtin_` functions.
import type * as syntax from '../parser/syntax';
import { counted } from '../reporter';
import type { Expression } from '../tree';
import * as types from '../types';
import * as build from './build';
import { callLibrary } from './calls';
import type { Checker } from './checker';
import { convertForAssignment } from './conversions';
import { resolveTypeName } from './declarators';
import { checkExpression, checkValue, constantInteger } from './expressions';
import { assumeFunction, libraryType } from './linkage';
import { incompleteText } from './names';
import { applyOperator } from './operators';
import { checkDereference, checkWritable, findMember } from './places';
import { quoted } from './type-names';
import { compatibleUnqualified, FAULTY, isComplete, isFaulty, promotedArgument, unqualified } from './type-rules';

type Call = syntax.ExpressionOf<'call'>;
type Rule = [argumentCount: number, check: (checker: Checker, call: Call) => Expression];

const PREFIX = '__builtin_';
const VOID_POINTER = types.pointerTo(types.VOID);
const [FP_NAN, FP_INFINITE] = [0, 1];

const RULES = new Map<string, Rule>(
  Object.entries<Rule>({
    va_start: [2, startArguments],
    va_arg: [2, nextArgument],
    va_copy: [
      2,
      (checker, call) => discard(build.assign(argumentList(checker, call), argument(checker, call, 1, VOID_POINTER))),
    ],
    va_end: [1, (checker, call) => discard(argument(checker, call, 0, VOID_POINTER))],
    offsetof: [2, offsetOf],
    alloca: [
      1,
      (checker, call) => ({
        kind: 'alloca',
        type: VOID_POINTER,
        at: call.at,
        size: argument(checker, call, 0, types.UNSIGNED),
      }),
    ],
    expect: [2, expectValue],
    constant_p: [1, isConstant],
    types_compatible_p: [2, typesAreCompatible],
    choose_expr: [3, choose],
    unreachable: [0, (checker, call) => callNamed(checker, call, 'abort', signature(types.VOID))],
    trap: [0, (checker, call) => callNamed(checker, call, 'abort', signature(types.VOID))],
    isnan: classified('==', FP_NAN),
    isinf: classified('==', FP_INFINITE),
    isfinite: classified('>', FP_INFINITE),
    signbit: [1, (checker, call) => callNamed(checker, call, '__signbitd', signature(types.INT, types.DOUBLE))],
    bswap16: [1, swapHalves],
    bswap32: [
      1,
      (checker, call) => callNamed(checker, call, '__bswapsi2', signature(types.UNSIGNED_LONG, types.UNSIGNED_LONG)),
    ],
    bswap64: [
      1,
      (checker, call) =>
        callNamed(checker, call, '__bswapdi2', signature(types.UNSIGNED_LONG_LONG, types.UNSIGNED_LONG_LONG)),
    ],
  }),
);
for (const [suffix, type] of Object.entries({ '': types.DOUBLE, f: types.FLOAT, l: types.LONG_DOUBLE })) {
  for (const [name, value] of Object.entries({ inf: Infinity, huge_val: Infinity, nan: Number.NaN })) {
    RULES.set(name + suffix, [Number(name === 'nan'), (_, { at }) => ({ kind: 'float', type, at, value })]);
  }
}
for (const [suffix, type] of Object.entries({
  '': types.UNSIGNED,
  l: types.UNSIGNED_LONG,
  ll: types.UNSIGNED_LONG_LONG,
})) {
  const counters: Record<string, (bits: string) => number> = {
    clz: (bits) => bits.search(/1|$/),
    ctz: (bits) => bits.length - bits.search(/0*$/),
    ffs: (bits) => (bits.includes('1') ? bits.length - bits.lastIndexOf('1') : 0),
    popcount: (bits) => bits.replaceAll('0', '').length,
    parity: (bits) => bits.replaceAll('0', '').length % 2,
  };
  for (const [name, count] of Object.entries(counters)) {
    const countBits = (checker: Checker, call: Call): Expression => {
      const result = callNamed(checker, call, `__${name}${type.size === 8 ? 'di' : 'si'}2`, signature(types.INT, type));
      const [operand] = result.kind === 'call' ? result.args : [];
      if (operand?.kind !== 'integer') return result;
      return build.integer(count(operand.value.toString(2).padStart(type.size * 8, '0')), types.INT, call.at);
    };
    RULES.set(name + suffix, [1, countBits]);
  }
}

/** Undefined for a call of an ordinary function. */
export function checkBuiltIn(checker: Checker, call: Call): Expression | undefined {
  const { at, args } = call;
  const isAlloca = at.text === 'alloca' && !checker.linked.get(at.text)?.variable.code && args.length === 1;
  if (!isAlloca && (!at.text.startsWith(PREFIX) || checker.find(at.text))) return undefined;
  const name = at.text.replace(PREFIX, '');
  const rule = RULES.get(name);
  if (rule)
    return args.length === rule[0]
      ? rule[1](checker, call)
      : checker.error(at, `'${at.text}' takes ${counted(rule[0], 'argument')}`);
  const type = standInType(checker, name);
  return type ? callNamed(checker, call, name, type) : checker.error(at, `'${at.text}' is not supported`);
}

export function isKnownBuiltIn(checker: Checker, text: string): boolean {
  const name = text.slice(PREFIX.length);
  return text.startsWith(PREFIX) && (RULES.has(name) || standInType(checker, name) !== undefined);
}

/** The type of the library function that a built-in stands for. */
function standInType(checker: Checker, name: string): types.FunctionType | undefined {
  // GCC's own pair of that name takes a smaller buffer than the library's, which would overrun it.
  return name === 'setjmp' || name === 'longjmp' ? undefined : libraryType(checker, name);
}

/** Compares what `fpclassify` gives, as the macros of math.h do. */
function classified(operator: '==' | '>', kind: number): Rule {
  const check: Rule[1] = (checker, call) => {
    const found = callNamed(checker, call, '__fpclassifyd', signature(types.INT, types.DOUBLE));
    return build.compare(operator, found, build.integer(kind, types.INT, call.at), call.at);
  };
  return [1, check];
}

function signature(returns: types.Type, ...parameters: types.Type[]): types.FunctionType {
  return { kind: 'function', returns, parameters, variadic: false, prototyped: true };
}

function callNamed(checker: Checker, call: Call, name: string, type: types.FunctionType): Expression {
  return callLibrary(checker, call, assumeFunction(checker, call.at, name, type).variable, type);
}

function discard(value: Expression): Expression {
  return build.convert(value, types.VOID);
}

function argument(checker: Checker, { at, args }: Call, index: number, type: types.Type): Expression {
  return convertForAssignment(checker, checkValue(checker, args[index]), {
    type,
    role: () => `argument ${index + 1} of '${at.text}'`,
  });
}

function typeArgument(checker: Checker, written: syntax.Expression): types.Type {
  if (written.kind === 'type') return resolveTypeName(checker, written.typeName);
  return written.kind === 'broken' ? FAULTY : checker.error(written.at, 'a type is needed here').type;
}

function argumentList(checker: Checker, { at, args }: Call): Expression {
  const list = checkWritable(checker, args[0], at);
  return list.type.kind === 'pointer' || isFaulty(list.type)
    ? list
    : checker.error(args[0].at, `this should be a va_list, but is ${quoted(list.type)}`);
}

function startArguments(checker: Checker, call: Call): Expression {
  const { at } = call;
  const list = argumentList(checker, call);
  checker.unevaluatedIf(true, () => checkExpression(checker, call.args[1]));
  if (!checker.function?.type.variadic)
    return checker.error(at, "va_start can be used only in a function that takes '...'");
  return discard(build.assign(list, { kind: 'variadicStart', type: unqualified(list.type), at }));
}

function nextArgument(checker: Checker, call: Call): Expression {
  const { at, args } = call;
  const list = argumentList(checker, call);
  const [type, lengths] = checker.withLengths(() => typeArgument(checker, args[1]));
  if (type.kind === 'array' || type.kind === 'function')
    return checker.error(args[1].at, `an argument cannot be ${quoted(type)}`);
  if (!isComplete(type)) return checker.error(args[1].at, incompleteText(checker, type));
  const passed = promotedArgument(type);
  if (types.sizeOf(passed) !== types.sizeOf(type))
    checker.warn(args[1].at, `${quoted(type)} is passed through '...' as ${quoted(passed)}; ask for that`);
  return build.sequence(lengths, build.convert({ kind: 'variadicNext', type: passed, at, list }, type));
}

function offsetOf(checker: Checker, { at, args: [typeName, designator] }: Call): Expression {
  const type = typeArgument(checker, typeName);
  function placeOf(node: syntax.Expression): Expression {
    checker.descend(node.at);
    let place: Expression;
    if (node.kind === 'index') {
      const array = build.decay(placeOf(node.array));
      place = checkDereference(
        checker,
        applyOperator(checker, '+', array, checkValue(checker, node.index), node.at),
        node.at,
      );
    } else {
      const object =
        node.kind === 'member' ? placeOf(node.object) : build.dereference(build.integer(0, VOID_POINTER, at), type, at);
      const found = findMember(checker, object.type, at, node.kind === 'member' ? node.name : node.at);
      place = found ? build.member(object, found.member, at) : build.faulty(at);
    }
    checker.ascend();
    return place;
  }
  const place = placeOf(designator);
  return build.bitFieldOf(place)
    ? checker.error(at, 'a bit-field has no offset in bytes')
    : build.convert(build.addressOf(place), types.UNSIGNED);
}

function expectValue(checker: Checker, call: Call): Expression {
  const [value, expected] = [0, 1].map((index) => argument(checker, call, index, types.LONG));
  return expected.kind === 'integer' ? value : build.sequence([expected], value);
}

function isConstant(checker: Checker, { at, args }: Call): Expression {
  const { kind } = checker.unevaluatedIf(true, () => checkValue(checker, args[0]));
  return build.integer(kind === 'integer' || kind === 'float' || args[0].kind === 'string', types.INT, at);
}

function typesAreCompatible(checker: Checker, { at, args }: Call): Expression {
  return build.integer(
    compatibleUnqualified(typeArgument(checker, args[0]), typeArgument(checker, args[1])),
    types.INT,
    at,
  );
}

function choose(checker: Checker, { at, args }: Call): Expression {
  const condition = constantInteger(checker, args[0], 'the condition');
  return condition === undefined ? build.faulty(at) : checkExpression(checker, args[condition ? 1 : 2]);
}

function swapHalves(checker: Checker, call: Call): Expression {
  const { at } = call;
  const wide = build.convert(argument(checker, call, 0, types.UNSIGNED_SHORT), types.UNSIGNED);
  // Two copies side by side have the swapped halves in the middle.
  const doubled = build.arithmetic('*', wide, build.integer(0x10001, types.UNSIGNED, at));
  return build.convert(build.arithmetic('>>', doubled, build.integer(8, types.INT, at)), types.UNSIGNED_SHORT);
}
