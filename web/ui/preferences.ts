import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';

/** Reading or writing localStorage throws where storage is blocked or full. A preference then lasts for the visit. */
function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}

const forgivingStorage = {
  getItem: (key: string) => attempt(() => localStorage.getItem(key)),
  setItem: (key: string, value: string) => attempt(() => localStorage.setItem(key, value)),
  removeItem: (key: string) => attempt(() => localStorage.removeItem(key)),
};

/** A store for settings that belong to the person, not to a project. */
export function createPreferences<T extends object>(name: string, defaults: T) {
  return create<T>()(
    persist(() => defaults, {
      name: `mmc2001.${name}`,
      version: 1,
      storage: createJSONStorage(() => forgivingStorage),
    }),
  );
}
