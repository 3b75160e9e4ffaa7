import { CPU_REGISTERS } from '../chip/registers/cpu';
import { InputError } from '../text/input-error';
import type { Board } from './board';
import type { BoardInput } from './inputs';

function checkRange(what: string, value: number, count: number): void {
  if (Number.isInteger(value) && value >= 0 && value < count) return;
  throw new InputError(`There is no ${what} ${value}. They run from 0 to ${count - 1}.`);
}

/** Refuses an input that names something the board does not have, before it is recorded or changes anything. */
export function checkInput(board: Board, input: BoardInput): void {
  if ('port' in input) checkRange('UART', input.port, 2);
  if (input.type === 'key') {
    checkRange('row', input.row, 8);
    checkRange('column', input.col, 8);
  }
  if (input.type === 'button') checkRange('button', input.index, 4);
  if (input.type === 'speaker-jumper') checkRange('PWM channel', input.channel, 6);
  if (input.type === 'potentiometer') checkRange('potentiometer', input.channel, 2);
  if (input.type === 'drive-pin' && !board.wiring.has(input.pin)) {
    throw new InputError(`There is no pin named ${input.pin} that carries a signal.`);
  }
  if (input.type === 'write-cpu' && !CPU_REGISTERS.includes(input.register)) {
    throw new InputError(`The CPU has no register named ${input.register}.`);
  }
  if (input.type === 'terminal-format' && input.format && !(input.format.baud >= 1 && input.format.baud <= 4e6)) {
    throw new InputError('A baud rate must be from 1 to 4,000,000.');
  }
}

/** The battery keeps the on-chip RAM and the time of day while the power is off (manual 8.2.2.10). */
function setSupplies(board: Board, power: boolean, battery: boolean): void {
  const { chip, controls } = board;
  const { state } = controls;
  const [wasOn, wasKept] = [state.power, state.power || state.battery];
  Object.assign(state, { power, battery });
  if (!wasKept && (power || battery)) chip.resets.trigger('power-on');
  controls.refresh();
  if (wasKept !== (power || battery)) {
    chip.timeOfDay.setPowered(!wasKept);
    chip.bus.ram.forget();
  }
  if (wasOn && !power) {
    for (const sram of board.srams) sram.memory.forget();
    board.lcd.powerOff();
    board.eeprom.powerOff();
  }
  board.supply.enter(board.mode);
}

export function applyInput(board: Board, input: BoardInput): void {
  const { chip, controls, terminals, probe } = board;
  // biome-ignore format: an input to a line reads as a table
  switch (input.type) {
    case 'key': controls.keys.set(8 * input.row + input.col, input.down, input.minHoldMs); break;
    case 'button': controls.buttons.set(input.index, input.down, input.minHoldMs); break;
    case 'reset-button': controls.resetButton.set(0, input.down, input.minHoldMs); break;
    case 'key-bounce': controls.keys.state.bounces = controls.buttons.state.bounces = input.enabled; break;
    case 'power': setSupplies(board, input.on, controls.state.battery); break;
    case 'battery': setSupplies(board, controls.state.power, input.fitted); break;
    case 'boot-jumper': controls.state.bootExternal = input.external; controls.refresh(); break;
    case 'speaker-jumper': controls.state.speakerChannel = input.channel; break;
    case 'potentiometer': board.adc.state.positions[input.channel] = Math.min(Math.max(input.position || 0, 0), 1); break;
    case 'drive-pin': controls.clip(input.pin, input.level); break;
    case 'send': terminals[input.port].send(input.bytes); break;
    case 'send-break': terminals[input.port].sendBreak(); break;
    case 'terminal-format': terminals[input.port].setFormat(input.format); break;
    case 'rts': terminals[0].setRts(input.asserted); break;
    case 'resume': chip.once.resume(); break;
    case 'write-cpu': chip.cpu.writeNamed(input.register, input.value); break;
    case 'write-memory': chip.bus.poke(input.address >>> 0, input.size, input.value); break;
    case 'probe-plug':
      chip.once.state.probeAttached = input.attached;
      if (!input.attached) probe.unplug();
      break;
    case 'probe':
      if (!chip.once.state.probeAttached) probe.refuse(input.command, 'The probe is unplugged.');
      else if (!controls.state.power) probe.refuse(input.command, 'The board is switched off.');
      else probe.ask(input.command);
      break;
  }
}
