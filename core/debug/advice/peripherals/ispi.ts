import { SPCR, SPICR, SPSR } from '../../../chip/registers/ispi';
import type { Words } from '../advice';
import { needsSet } from '../chains/link';
import { ispiLinks } from '../chains/modules';
import { field } from '../field';
import type { Watch } from '../watch';
import { whileUsed, wordsFor } from './waiting';

const IRQ_BIT = Math.log2(SPSR.IRQ);

export function watchIspi(watch: Watch): void {
  const { board, registers, suspicions } = watch;
  const { state, losses } = board.chip.ispi;
  const [data, control] = [registers.named('SPDR'), registers.named('SPCR')];
  const is = (bits: number): boolean => (state.control & bits) !== 0;
  const timed = (): boolean => (state.intervalControl & SPICR.IVL_EN) !== 0;
  // A slave ignores SPI_EN and IVL_EN, so a program that sets them means to be master.
  const meansMaster = (): boolean => is(SPCR.MSTR | SPCR.SPI_EN) || timed();
  const isReady = (): boolean => is(SPCR.COUNT) && (!meansMaster() || (is(SPCR.MSTR) && is(SPCR.SPI_EN)));
  const isIdle = (): boolean => !(state.status & SPSR.XCH);
  let busyAt = -1;
  let writes = 0;

  registers.onWrite(['SPDR'], ({ pc }) => {
    writes++;
    if (busyAt === watch.now) {
      watch.report('fifo-full', pc, () => ({
        message: 'SPDR was written while a transfer was under way, with SPSR[XCH] set, so this word is never sent.',
        fix: 'Wait until SPSR[XCH] (bit 13) is 0 before the next write to SPDR.',
        section: '12.4.1',
      }));
    }
    if (isReady() || suspicions.has('SPDR') || !watch.notebook.wants('module-disabled', pc)) return;
    const { message, fix, section } = wordsFor(
      'SPDR was written to start a transfer',
      ispiLinks(board, meansMaster() || !is(SPCR.COUNT)),
    );
    // A slave, and a master with an interval timer, are loaded before their transfer.
    const isLoadedAhead = (): boolean => isReady() && (timed() || !is(SPCR.MSTR));
    suspicions.raise('SPDR', pc, {
      id: 'module-disabled',
      holds: () => isIdle() && !isLoadedAhead(),
      words: (): Words => ({ message, fix: `${fix} Do that before writing SPDR.`, section }),
    });
  });

  whileUsed(
    watch,
    { reads: ['SPSR'], counts: ({ pc }) => isIdle() && watch.code.testsBit(pc, IRQ_BIT) },
    {
      id: 'module-disabled',
      holds: () => !(control.everSet & SPCR.IRQ_EN),
      words: () => wordsFor('The program is waiting for SPSR[IRQ]', [needsSet(board, field('SPCR', 'IRQ_EN'))]),
    },
  );
  whileUsed(
    watch,
    { reads: ['SPSR', 'SPDR'] },
    {
      id: 'module-disabled',
      holds: () =>
        timed() && !isReady() && data.writtenAt < 0 && !(control.everSet & SPCR.SPI_EN && control.everSet & SPCR.MSTR),
      words: () => wordsFor('The program is waiting for a timed transfer', ispiLinks(board, true)),
    },
  );

  watch.own(
    losses.add((why) => {
      if (why === 'busy') busyAt = watch.now;
      // A master that starts each transfer itself, or only sends, may ignore what comes back (12.4.4).
      if (why === 'busy' || (is(SPCR.MSTR) && !timed()) || suspicions.has('SPSR')) return;
      suspicions.raise(
        'SPSR',
        { pc: control.writer ?? watch.cpu.pc, cycle: board.scheduler.now, callers: [] },
        {
          id: 'overrun',
          holds: () => data.readAt >= 0 || writes <= 1,
          words: () => ({
            message:
              'The ISPI received a word before the last one had been read, so that one is lost and SPSR[OVR] is set.',
            fix: 'Read SPDR after every transfer, such as from its interrupt (SPCR[IRQ_EN]), or lengthen SPICR[INTERVAL].',
            section: '12.4.4',
          }),
        },
      );
    }),
    board.eeprom.refusals.add((why) => {
      const place = { ...watch.notebook.placeAt(data.writer ?? watch.cpu.pc), cycle: data.writtenAt };
      watch.report('device-busy', place, () => (why === 'busy' ? EEPROM_BUSY : EEPROM_NOT_ENABLED));
    }),
  );
}

const EEPROM_BUSY: Words = {
  message: 'The EEPROM was sent a command through SPDR during its 5 ms write cycle, and ignored it.',
  fix: 'After a write, read its status (command 0x05) until WIP, bit 0, is 0.',
  section: '12.2.1',
};

const EEPROM_NOT_ENABLED: Words = {
  message: 'The EEPROM was sent a write through SPDR while its write enable latch, WEL, was clear, and ignored it.',
  fix: 'Before each write, send WREN (0x06) as a command of its own, clearing SPCR[SPI_EN] after it.',
  section: '12.2.1',
};
