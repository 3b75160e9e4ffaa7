// Mistakes that can be made with any register: the wrong width, the wrong place, or a number that does not fit.

import type { Access } from '../../../chip/bus/access';
import { REGISTER_BLOCKS } from '../../../chip/registers';
import { fieldMask, type Register } from '../../../sim/registers';
import { grouped, hex } from '../../../text/numbers';
import type { Words } from '../advice';
import { peekRegister } from '../field';
import type { Watch } from '../watch';

const WIDTHS: Readonly<Record<number, [name: string, instructions: string, type: string]>> = {
  8: ['byte', 'ld.b and st.b', 'unsigned char'],
  16: ['halfword', 'ld.h and st.h', 'unsigned short'],
  32: ['word', 'ld.w and st.w', 'unsigned int'],
};

/** The registers that hold one number, with what to do when it is too large. */
const NUMBERS: Readonly<Record<string, string>> = {
  PWMPR: 'Choose a slower clock with PWMCR[CLKSEL], and a smaller period.',
  PWMWR: 'Scale the width to the period, which is at most 1,023.',
  UBRGR: 'The slowest rate is the clock divided by 65,536.',
  ITDR: 'The longest interval is 8 s. For a longer one, count several.',
};

function wrongWidth({ name, bits, section }: Register, { size, write }: Access): Words {
  const [right, instructions, type] = WIDTHS[bits];
  return {
    message: `${name} is a ${bits}-bit register, but was ${write ? 'written' : 'read'} with a ${WIDTHS[8 * size][0]} (${8 * size}-bit) access, whose width the manual does not allow there.`,
    fix: `Use ${right} accesses: ${instructions}, or in C a pointer to volatile ${type}.`,
    section,
  };
}

function wrongByte({ name, address, section }: Register): Words {
  return {
    message: `A byte was written to the high half of ${name}. The chip is big-endian and the character belongs in the low half, so with this access width nothing is sent.`,
    fix: `Write a halfword with st.h, or write the byte to ${hex(address + 1)}.`,
    section,
  };
}

function noRegister(address: number): Words {
  const distance = (register: Register): number => Math.abs(register.address - address);
  const nearest = REGISTER_BLOCKS.flatMap(({ registers }) => registers).reduce((best, each) =>
    distance(each) < distance(best) ? each : best,
  );
  return {
    message: `${hex(address)} was written, but it is a reserved address with no register, so the write does nothing.`,
    fix: `Check the address. The nearest register is ${nearest.name}, at ${hex(nearest.address)}.`,
    section: '3.4',
  };
}

function readOnly({ name, family, section }: Register): Words {
  const instead: Record<string, string> = {
    URX: `Characters to send go to ${name.replace('RX', 'TX')}.`,
    ITADR: 'To set the counter, set ITCSR[OVW] and write ITDR.',
    PWMCTR: 'To restart the period, set PWMCR[LOAD].',
  };
  return {
    message: `${name} was written, but it is read-only, so the write does nothing.`,
    fix: instead[family] ?? 'A request is cleared in its own module, and masked in NIER or FIER.',
    section,
  };
}

export function watchRegisterUse(watch: Watch): void {
  const { board, registers, suspicions } = watch;
  registers.strayWrites.add(({ address, pc }) => watch.report('bad-setting', pc, () => noRegister(address)));
  registers.oddWidths.add((register, access) =>
    watch.report('access-width', access.pc, () => wrongWidth(register, access)),
  );

  for (const { declared } of registers.all) {
    const { name, family, section, fields } = declared;
    if (declared.access === 'read-only') {
      registers.onWrite([name], ({ pc }) => watch.report('bad-setting', pc, () => readOnly(declared)));
    }
    if (family === 'UTX') {
      registers.onWrite([name], ({ pc, size, address }) => {
        if (size === 1 && address % 4 !== 1) watch.report('access-width', pc, () => wrongByte(declared));
      });
    }
    if (!(family in NUMBERS)) continue;
    const most = fieldMask(fields[0]);
    registers.onWrite([name], ({ pc, value, size }) => {
      // All ones is a way to ask for the most.
      if (value <= most || (value & most) === most || 8 * size !== declared.bits) return;
      suspicions.raise(`${name} range`, pc, {
        id: 'bad-setting',
        holds: () => peekRegister(board, name) === (value & most),
        words: () => ({
          message: `${grouped(value)} was written to ${name}, but ${name}[${fields[0].name}] holds at most ${grouped(most)}, so it became ${grouped(value & most)}.`,
          fix: NUMBERS[family],
          section,
        }),
      });
    });
  }
}
