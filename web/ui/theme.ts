import { create } from 'zustand';
import { createPreferences } from './preferences';

export type Theme = 'light' | 'dark';

const usePreference = createPreferences<{ theme?: Theme }>('theme', {});
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export const useTheme = create<Theme>(() => 'light');

export function chooseTheme(theme: Theme): void {
  usePreference.setState({ theme });
}

/** Follows the system until the user chooses. An embedding page can fix the theme to match its own. */
export function startTheme(fixed?: Theme): void {
  const apply = () => {
    const theme = fixed ?? usePreference.getState().theme ?? (systemIsDark.matches ? 'dark' : 'light');
    document.documentElement.dataset.theme = theme;
    useTheme.setState(theme, true);
  };
  usePreference.subscribe(apply);
  systemIsDark.addEventListener('change', apply);
  apply();
}
