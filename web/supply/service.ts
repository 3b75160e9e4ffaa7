import { defineService } from '../worker/service';

/** A feed of its own, so that the figures can change slowly enough to read. */
export default defineService((host) => ({ feeds: { supply: () => host.view().supply } }));
