import { FIRST_ARGUMENT } from '../convention';
import type { Value } from '../ir/ir';
import type { Builder, Words } from './builder';

export function resultsOf(builder: Builder, call: Value, count: number): Words {
  return Array.from({ length: count }, (_, i) => builder.emit('result', [call], FIRST_ARGUMENT + i));
}

/** Calls the library for what the CPU cannot do. The helpers that give a result do nothing else. */
export function callHelper(builder: Builder, name: string, args: Words, resultWords: number): Words {
  const call = builder.emit('call', [builder.procedure.leaf(name), ...args]);
  call.pure = resultWords > 0;
  return resultsOf(builder, call, resultWords);
}
