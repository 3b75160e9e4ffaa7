import type { Feature } from '../app/feature';
import { startAudio } from './audio';

export default { start: startAudio } satisfies Feature;
