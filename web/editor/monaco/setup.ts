import { useTheme } from '../../ui/theme';
import { revealPlace } from '../store';
import { ASSEMBLY_CONFIGURATION, ASSEMBLY_GRAMMAR } from './assembly-grammar';
import { C_CONFIGURATION, C_GRAMMAR } from './c-grammar';
import { COMPLETION } from './completion';
import { DEFINITION, HOVER } from './hover';
import { fileNameOf, startModels } from './models';
import { editor, languages, Range } from './monaco';
import { applyTheme, pageToken } from './theme';

const LANGUAGES = [
  ['c', C_GRAMMAR, C_CONFIGURATION],
  ['assembly', ASSEMBLY_GRAMMAR, ASSEMBLY_CONFIGURATION],
] as const;

for (const [id, grammar, configuration] of LANGUAGES) {
  languages.register({ id });
  languages.setMonarchTokensProvider(id, grammar);
  languages.setLanguageConfiguration(id, configuration);
  languages.registerCompletionItemProvider(id, COMPLETION);
  languages.registerHoverProvider(id, HOVER);
  languages.registerDefinitionProvider(id, DEFINITION);
}

editor.registerEditorOpener({
  openCodeEditor(_, uri, where = { lineNumber: 1, column: 1 }) {
    const { lineNumber: line, column } = Range.isIRange(where) ? Range.getStartPosition(where) : where;
    return revealPlace({ file: fileNameOf(uri), line, column }, { focus: true });
  },
});

// Hovers and lists reach beyond the panel, where its neighbours would cover them.
const popups = Object.assign(document.createElement('div'), { className: 'monaco-editor editor-popups' });
document.body.append(popups);

startModels();
applyTheme(useTheme.getState());
useTheme.subscribe(applyTheme);

/** Escape lets the next Tab leave the editor, where it would otherwise indent. Whoever comes in by Tab is told so. */
function letTabLeave(view: editor.IStandaloneCodeEditor): void {
  const box = view.getContainerDomNode();
  let lastKey: string | undefined;
  box.addEventListener(
    'keydown',
    (event) => {
      const leaves = lastKey === 'Escape' || view.getOption(editor.EditorOption.readOnly);
      if (event.key === 'Tab' && leaves) event.stopPropagation();
      if (event.key !== 'Shift') lastKey = event.key;
    },
    { capture: true },
  );
  box.addEventListener('keyup', ({ key }) => {
    if (key === 'Tab' && lastKey === undefined) box.dataset.hint = 'To leave the editor, press Escape and then Tab';
  });
  view.onDidBlurEditorWidget(() => {
    lastKey = undefined;
    delete box.dataset.hint;
  });
}

/** An editor in the page's style, with no model yet. */
export function createEditor(
  box: HTMLElement,
  options: editor.IStandaloneEditorConstructionOptions,
): editor.IStandaloneCodeEditor {
  const view = editor.create(box, {
    model: null,
    automaticLayout: true,
    fixedOverflowWidgets: true,
    overflowWidgetsDomNode: popups,
    fontFamily: pageToken('--mono'),
    fontSize: 12.5,
    lineHeight: 19,
    lineNumbersMinChars: 3,
    padding: { top: 6, bottom: 6 },
    minimap: { enabled: false },
    folding: false,
    scrollBeyondLastLine: false,
    overviewRulerBorder: false,
    scrollbar: {
      verticalScrollbarSize: 10,
      horizontalScrollbarSize: 10,
      useShadows: false,
      alwaysConsumeMouseWheel: false,
    },
    guides: { indentation: false },
    wordBasedSuggestions: 'off',
    ...options,
  });
  // Takes Peek, which is not bundled, out of the context menu.
  view.createContextKey('inReferenceSearchEditor', true);
  letTabLeave(view);
  return view;
}
