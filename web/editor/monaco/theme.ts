import type { Theme } from '../../ui/theme';
import { editor } from './monaco';

/** Each has a contrast of 4.5 or better, on the page and on a marked line. */
const TOKEN_COLOURS: Record<Theme, Record<string, string>> = {
  light: {
    comment: '5a6570',
    keyword: '7a2fb8',
    type: '0b6a58',
    function: '1558b0',
    string: 'a23b12',
    number: '8a4b00',
    constant: '0a6580',
    directive: 'a8246a',
  },
  dark: {
    comment: 'aab5c1',
    keyword: 'd0a6ff',
    type: '63d9bc',
    function: '8fbfff',
    string: 'f2ab86',
    number: 'f0c674',
    constant: '79d2ec',
    directive: 'f79ac6',
  },
};

/** Monaco's colours, by the page's token that each takes. */
const PAGE_COLOURS: Record<string, string[]> = {
  '--surface': ['editor.background', 'editorGutter.background', 'input.background'],
  '--text': [
    'editor.foreground',
    'editorLineNumber.activeForeground',
    'editorSuggestWidget.selectedForeground',
    'editorSuggestWidget.selectedIconForeground',
    'menu.selectionForeground',
  ],
  '--muted': ['editorLineNumber.foreground'],
  '--raised': [
    'editorWidget.background',
    'editorHoverWidget.background',
    'editorSuggestWidget.background',
    'menu.background',
  ],
  '--line': ['editorIndentGuide.background1', 'editor.lineHighlightBorder'],
  '--line-strong': ['editorWidget.border', 'editorHoverWidget.border', 'editorSuggestWidget.border'],
  '--accent': [
    'focusBorder',
    'editorSuggestWidget.highlightForeground',
    'editorSuggestWidget.focusHighlightForeground',
  ],
  '--accent-soft': ['editorSuggestWidget.selectedBackground', 'menu.selectionBackground'],
  '--bad': ['editorError.foreground'],
  '--warn': ['editorWarning.foreground'],
};

export function pageToken(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(name).trim();
}

/** Monaco takes only six digits, and the minifier shortens #ffffff. */
function sixDigits(colour: string): string {
  return colour.length === 4 ? colour.replace(/\w/g, '$&$&') : colour;
}

export function applyTheme(theme: Theme): void {
  const colours = Object.entries(PAGE_COLOURS).flatMap(([token, names]) =>
    names.map((name) => [name, sixDigits(pageToken(token))]),
  );
  editor.defineTheme(theme, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: Object.entries(TOKEN_COLOURS[theme]).map(([token, foreground]) => ({ token, foreground })),
    colors: Object.fromEntries(colours),
  });
  editor.setTheme(theme);
}
