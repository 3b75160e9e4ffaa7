import { REGISTERS_BY_NAME } from '../../core/chip/registers';
import { CPU_REGISTERS } from '../../core/chip/registers/cpu';
import { defineService } from '../worker/service';
import { type Reading, Readings } from './readings';

export default defineService(({ board, session }) => {
  const readings = new Readings();
  return {
    feeds: {
      registers(): Reading {
        const values: Reading['values'] = {};
        for (const name of CPU_REGISTERS) values[name] = board.readCpu(name) >>> 0;
        for (const [name, { address, bits }] of REGISTERS_BY_NAME) {
          values[name] = (board.peek(address, bits === 16 ? 2 : 4) ?? 0) >>> 0;
        }
        return readings.take(values, board.cycles, session.activity === 'paused');
      },
    },
  };
});
