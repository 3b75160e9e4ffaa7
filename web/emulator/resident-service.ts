import type { Image } from '../../core/image/image';
import type { Run } from '../../core/project/run';
import { boardAt, boardFor, captureRun } from '../../core/project/sessions';
import { defineService } from '../worker/service';

export default defineService((host) => ({
  requests: {
    /** Each throws if the board could not take it, and leaves the running board alone. */
    tryImage: (image: Image) => void boardFor(image, {}),
    tryRun: (run: Run) => void boardAt(run),
    capture: () => ({ moment: captureRun(host), replay: captureRun(host, host.session.timeline().start) }),
    seek: (cycle: number) => host.session.start({ type: 'seek', cycle }),
    /** Any input drops the recorded future. This one changes nothing else. */
    takeOver: () => host.session.input({ type: 'rts', asserted: host.view().rts }),
  },
  feeds: {
    view: () => host.view(),
    timeline: () => host.session.timeline(),
  },
}));
