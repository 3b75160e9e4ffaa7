import type service from './resident-service';
import { connectService } from './services';

export const emulatorService = connectService<typeof service>('emulator');
