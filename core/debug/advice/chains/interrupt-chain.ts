import type { Board } from '../../../board/board';
import { CR } from '../../../chip/cpu/events';
import { PSR, Vector } from '../../../chip/registers/cpu';
import { Source } from '../../../chip/registers/interrupts';
import { hex } from '../../../text/numbers';
import { Code } from '../code';
import { field } from '../field';
import { type Chain, fieldLink, type Link, needsClear, needsSet } from './link';
import { isLevelSensitive, type KnownSource, sourcesIn } from './sources';

function edgeLinks(board: Board, source: KnownSource): Link[] {
  const pin = source.index;
  const trigger = fieldLink(board, field('EPPAR', `EPPA${pin}`), 'closed', '');
  const { high } = board.net(`INT${pin}`);
  const level: Link = {
    name: `INT${pin}`,
    title: 'Pin level',
    state: high ? 'waiting' : 'closed',
    now: high ? 'high' : 'low',
    fix: 'It requests for as long as the pin is low.',
    section: '13.3.1',
  };
  const flag = eventLink(board, source, 0);
  const event = isLevelSensitive(board, source) ? level : flag;
  // The program can make its own edges on an output, but not while it sleeps.
  const sleeping = board.chip.cpu.mode !== 'run' && event.state === 'waiting';
  return [...(sleeping ? [needsClear(board, field('EPDDR', `EPDD${pin}`))] : []), trigger, event];
}

function eventLink(board: Board, { flags, event }: KnownSource, which: number): Link {
  return fieldLink(board, flags[which], flags[which].valueOn(board) ? 'closed' : 'waiting', event);
}

/** The links inside a source's own module. */
export function moduleLinks(board: Board, source: KnownSource): Link[] {
  if (source.group === Source.edgePort) return edgeLinks(board, source);
  if (source.enables.length === 0) return [];
  const which = Math.max(
    source.enables.findIndex((enable) => enable.valueOn(board)),
    0,
  );
  return [...source.setUp(board), eventLink(board, source, which), needsSet(board, source.enables[which])];
}

const isFast = (board: Board, { mask }: KnownSource): boolean => (board.chip.interrupts.state.fastEnables & mask) !== 0;

export function controllerLink(board: Board, source: KnownSource): Link {
  const { bit } = source;
  if (isFast(board, source)) return needsSet(board, field('FIER', `EF${bit}`));
  const enable = field('NIER', `EN${bit}`);
  const link = needsSet(board, enable, `Set ${enable.located}, or the same bit of FIER for a fast interrupt.`);
  return { ...link, title: 'Interrupt controller' };
}

function psrLink(psr: number, name: 'IE' | 'EE' | 'FE', inHandler: boolean): Link {
  const { low, title, meaning } = PSR.fields.find((each) => each.name === name) ?? PSR.fields[0];
  const value = (psr >> low) & 1;
  const inC = { IE: ' In C, call enable_interrupts().', FE: ' In C, call enable_fast_interrupts().', EE: '' }[name];
  const fix = inHandler
    ? 'A handler is running, and its return will set this again.'
    : `Set PSR[${name}] (bit ${low}) with mfcr, bseti and mtcr.${inC}`;
  const now = `${value}: ${Array.isArray(meaning) ? meaning[value] : ''}`;
  const state = value ? 'closed' : inHandler ? 'waiting' : 'broken';
  return { name: `PSR[${name}]`, title, state, now, fix, section: '10.1' };
}

/** The links between the controller and the handler. */
export function cpuLinks(board: Board, source: KnownSource): Link[] {
  const { cpu, interrupts } = board.chip;
  const frames = cpu.calls.frames();
  const inHandler = (...vectors: Vector[]): boolean => frames.some(({ vector = -1 }) => vectors.includes(vector));
  if (isFast(board, source)) return [psrLink(cpu.psr, 'FE', inHandler(Vector.fastInterrupt))];
  const handling = inHandler(Vector.interrupt, Vector.fastInterrupt);
  const links = [psrLink(cpu.psr, 'EE', handling), psrLink(cpu.psr, 'IE', handling)];
  const [rival] = sourcesIn(interrupts.fastPending);
  if (!rival || handling) return links;
  const hidden: Link = {
    name: `FIPND[FP${rival.bit}]`,
    title: 'Fast request',
    state: 'broken',
    now: '1: a fast request takes the normal one away',
    fix: `Serve ${rival.name} by setting PSR[FE] (bit 4), or clear bit ${rival.bit} of FIER.`,
    section: '10.1',
  };
  return [hidden, ...links];
}

function vectorLink(board: Board, source: KnownSource): Link {
  const vector = isFast(board, source) ? Vector.fastInterrupt : Vector.interrupt;
  const code = new Code(board);
  const handler = code.handlerOf(vector);
  const slot = board.chip.cpu.readControl(CR.vbr) + 4 * vector;
  const missing = !code.couldBeHandler(handler) || (code.isCatchAll(handler) && code.isDeadEnd(handler));
  return {
    name: `Vector ${vector}`,
    title: 'Handler',
    state: missing ? 'broken' : 'closed',
    now: missing ? `${hex(handler)}, which is no handler` : hex(handler),
    fix: `Put the handler's address in the word at ${hex(slot)}.`,
    section: '10.1',
  };
}

/** Everything between an interrupt's cause and its handler, as it stands now. */
export function interruptChain(board: Board, source: KnownSource): Chain {
  const links = [
    ...moduleLinks(board, source),
    controllerLink(board, source),
    ...cpuLinks(board, source),
    vectorLink(board, source),
  ];
  return { title: `${source.title} interrupt, to the CPU`, links };
}
