import type { Feature } from '../app/feature';
import { BUILD_KEYS, BuildButton } from './build-button';
import { buildAndRun } from './build-project';

export default {
  commands: [{ id: 'build-and-run', title: 'Build and run', keys: [BUILD_KEYS, 'Mod+F5'], run: buildAndRun }],
  slots: { build: BuildButton },
} satisfies Feature;
