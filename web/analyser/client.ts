import { connectService } from '../emulator/services';
import type service from './service';

export const analyser = connectService<typeof service>('analyser');
