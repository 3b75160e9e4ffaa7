import { defineService } from '../worker/service';

export default defineService((host) => ({ feeds: { view: () => host.view() } }));
