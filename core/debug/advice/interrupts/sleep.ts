import { Source } from '../../../chip/registers/interrupts';
import { SPCR, SPICR, SPSR } from '../../../chip/registers/ispi';
import { WCR } from '../../../chip/registers/timers';
import type { Words } from '../advice';
import { moduleLinks } from '../chains/interrupt-chain';
import { brokenIn, describeLinks, fixesOf, type Link } from '../chains/link';
import { type KnownSource, routedSources, sourcesIn } from '../chains/sources';
import { peekRegister } from '../field';
import type { Watch } from '../watch';

const SECTIONS: Readonly<Record<string, string>> = { wait: '8.2.1.2', doze: '8.2.1.3', stop: '8.2.1.4' };
const WATCHDOG_FREEZES: Readonly<Record<string, number>> = { doze: WCR.WDZE, stop: WCR.WSTP };
const MOST_SOURCES_NAMED = 3;

const NO_TRANSFER: Link = {
  name: 'SPSR[XCH]',
  title: 'Exchange',
  state: 'broken',
  now: '0: no transfer is under way',
  fix: 'Write SPDR to start a transfer before sleeping.',
  section: '12.4.4',
};

/** Reports a sleep that no interrupt and no watchdog can end. */
export function watchSleep(watch: Watch): void {
  const { board, cpu, suspicions } = watch;
  let [sleptAt, pc] = [0, 0];

  function obstacles(source: KnownSource): Link[] {
    const broken = brokenIn(moduleLinks(board, source));
    const { control, intervalControl, status } = board.chip.ispi.state;
    const isIdleMaster = control & SPCR.MSTR && !(intervalControl & SPICR.IVL_EN) && !(status & SPSR.XCH);
    return source.group === Source.ispi && broken.length === 0 && isIdleMaster ? [NO_TRANSFER] : broken;
  }

  function words(sources: KnownSource[]): Words {
    const { mode } = cpu;
    const named = sources.slice(0, MOST_SOURCES_NAMED);
    const reasons = named.map(
      (source) => `${source.name} cannot request one, since ${describeLinks(obstacles(source))}.`,
    );
    const fixes = named.map((source) => fixesOf(obstacles(source)));
    return {
      message: `The CPU went to sleep with ${mode}, and only an interrupt request can wake it. ${reasons.join(' ') || 'NIER and FIER let none through.'}`,
      fix:
        fixes[0] ?? 'Before sleeping, enable a source in its module and in NIER or FIER. To end a program, use bkpt.',
      section: SECTIONS[mode],
    };
  }

  const timer = board.scheduler.observerTimer(() => {
    if (board.chip.sequencer.hasWork || !(cpu.mode in SECTIONS) || watch.inTrouble) return;
    if (sleptAt + suspicions.patience > board.scheduler.now) {
      timer.at(sleptAt + suspicions.patience);
      return;
    }
    const watchdog = peekRegister(board, 'WCR');
    const sources = sourcesIn(routedSources(board));
    if (watchdog & WCR.WDE && !(watchdog & WATCHDOG_FREEZES[cpu.mode])) return;
    if (sources.some((source) => obstacles(source).length === 0)) return;
    watch.report('endless-sleep', { ...watch.notebook.placeAt(pc), cycle: sleptAt - 1 }, () => words(sources));
  });

  const sleep = (): void => {
    sleptAt = cpu.cycles;
    pc = cpu.pc - 2;
    if (!timer.armed) timer.at(sleptAt + suspicions.patience);
  };
  watch.restarted.add(() => cpu.mode in SECTIONS && sleep());
  watch.own(cpu.observe({ sleep }), () => timer.cancel());
}
