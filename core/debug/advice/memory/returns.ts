import type { OddReturn } from '../../../chip/cpu/call-tracker';
import { hex } from '../../../text/numbers';
import type { Words } from '../advice';
import { isCall } from '../code';
import type { Watch } from '../watch';
import { stackUse } from './stack-use';

/** Functions that return with r0 or r8 to r14 changed, or that have lost their return address. */
export function watchReturns(watch: Watch): void {
  const { cpu, code } = watch;
  /** After a switch of stacks, the frames up to this depth may be another task's. */
  let untrusted = 0;
  const switchers = new Map<number, boolean>();

  function damage({ frame, damaged }: OddReturn): Words {
    const name = watch.describeCode(frame.target);
    const [first] = damaged;
    const bytes = (cpu.r[0] - frame.sp) | 0;
    if (first === 0) {
      return {
        message: `The function at ${name} returned with the stack pointer, r0, ${Math.abs(bytes)} bytes ${bytes < 0 ? 'lower' : 'higher'} than it was called with, which breaks the calling convention.`,
        fix: 'On every path to rts, add back to r0 exactly what the function subtracted.',
        section: '2.4',
      };
    }
    const names = damaged.map((register) => `r${register}`).join(', ');
    return {
      message: `The function at ${name} changed ${names}, which the calling convention says it must preserve for its caller at ${watch.describeCode(frame.from)}: r${first} was ${hex(frame.registers[first])} and is now ${hex(cpu.r[first])}.`,
      fix: `Save ${names} on the stack and restore before rts, or work in r1 to r7, which a function may change.`,
      section: '2.4',
    };
  }

  function lostReturn({ frame, target }: OddReturn): Words {
    return {
      message: `The function at ${watch.describeCode(frame.target)} called another, which overwrote its return address in r15, so rts goes back to ${watch.describeCode(target)} and not to its caller. That breaks the calling convention.`,
      fix: 'In a function that calls, save r15 on the stack at the start and restore it before rts.',
      section: '2.4',
    };
  }

  function check(odd: OddReturn): void {
    const { frame, pc, target } = odd;
    const { depth } = cpu.calls;
    if (frame.kind !== 'call' || watch.derailed) return;
    // longjmp and the switch between coroutines load r0.
    if (!switchers.has(pc)) switchers.set(pc, stackUse(code, frame.target, pc).switches);
    if (switchers.get(pc) || depth <= untrusted) {
      untrusted = switchers.get(pc) ? depth : depth - 1;
      return;
    }
    const returnsToOwnCall = target > frame.target && target <= pc && isCall(code.opcodeAt(target - 2));
    if (target === frame.from + 2) {
      watch.report('calling-convention', pc, () => damage(odd));
      // Its callers will seem to have done the same.
      untrusted = depth - 1;
    } else if (returnsToOwnCall && cpu.r[0] >>> 0 >= frame.sp && !returnsFurtherOut(target)) {
      watch.report('calling-convention', pc, () => lostReturn(odd));
      untrusted = depth - 1;
    }
  }

  /** A bsr that only finds the PC leaves a frame that is never returned from. */
  function returnsFurtherOut(target: number): boolean {
    return cpu.calls.depth > 1 && cpu.calls.fromAt(cpu.calls.depth - 2) + 2 === target;
  }

  watch.restarted.add((by) => {
    if (by === 'reset') untrusted = 0;
  });
  watch.own(cpu.calls.onOddReturn(check));
}
