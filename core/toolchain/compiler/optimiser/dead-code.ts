import { isPure, type Procedure, type Value } from '../ir/ir';

function hasEffect(value: Value): boolean {
  switch (value.op) {
    case 'load':
      return value.volatile;
    case 'call':
      return !value.pure;
    case 'parameter':
    case 'result':
    case 'getStack':
    case 'describe':
      return false;
    default:
      return !isPure(value.op);
  }
}

/** Removes whatever nothing with an effect depends on, and leaves no argument pointing at a replaced value. */
export function removeDeadCode(procedure: Procedure): void {
  const needed = new Uint8Array(procedure.valueCount);
  const pending: Value[] = [];
  const need = (value: Value): void => {
    if (needed[value.id]) return;
    needed[value.id] = 1;
    pending.push(value);
  };
  for (const block of procedure.blocks) for (const value of block.code) if (hasEffect(value)) need(value);
  for (let value = pending.pop(); value; value = pending.pop()) {
    value.updateArgs();
    for (const arg of value.args) need(arg);
  }

  const stays = (value: Value): boolean => {
    if (value.op !== 'describe') return needed[value.id] === 1;
    value.updateArgs();
    if (value.args.length > 0 && !needed[value.args[0].id]) value.args = [];
    return true;
  };
  for (const block of procedure.blocks) {
    if (block.phis.length > 0) block.phis = block.phis.filter(stays);
    block.code = block.code.filter(stays);
  }
}
