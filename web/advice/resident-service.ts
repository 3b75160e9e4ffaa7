import { Adviser } from '../../core/debug/advice/adviser';
import { chainsFor } from '../../core/debug/advice/chains/pin-chains';
import type { Signal } from '../board/signal-actions';
import { defineService } from '../worker/service';

/** Advice's part in the worker. It is resident, so that it sees a program from its first instruction. */
export default defineService((host) => {
  const { board, session } = host;
  const adviser = new Adviser(board, host.settings.advice, () => session.replaying);
  let sent: unknown;

  host.onSettings(({ advice }) => adviser.configure(advice));
  session.onNewFuture((cycle) => adviser.forgetAfter(cycle));
  adviser.onAdvice(({ id, title, where }) => {
    if (host.settings.advice.stopOn.includes(id)) session.haltWith(`Stopped by advice: ${title}, in ${where}.`);
    host.changed();
  });

  return {
    feeds: {
      list: () => {
        if (adviser.list === sent) return undefined;
        sent = adviser.list;
        return adviser.list;
      },
      chains: (signal: Signal) => chainsFor(board, signal),
    },
    dispose: () => adviser.dispose(),
  };
});
