import { createPreferences } from '../ui/preferences';

/** The ids of lessons. A student's code is saved as any project's is. */
export const useProgress = createPreferences<{ started: string[]; passed: string[] }>('lessons', {
  started: [],
  passed: [],
});

export async function noteProgress(stage: 'started' | 'passed', id: string): Promise<void> {
  // Another tab may have got on too.
  await useProgress.persist.rehydrate();
  useProgress.setState((progress) => ({ [stage]: [...new Set([...progress[stage], id])] }));
}
