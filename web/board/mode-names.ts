import type { ChipMode } from '../../core/board/view';

export const MODE_NAMES: Readonly<Record<ChipMode, string>> = {
  run: 'Run',
  wait: 'Wait',
  doze: 'Doze',
  stop: 'Stop',
  debug: 'Debug mode',
  reset: 'In reset',
  standby: 'On battery',
  off: 'No power',
};
