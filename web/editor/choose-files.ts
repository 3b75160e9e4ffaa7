import { addFiles } from '../project/open';

/** Asks for source files from the user's computer, and adds them to the open project. */
export function chooseSourceFiles(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  input.onchange = () => addFiles([...(input.files ?? [])]);
  input.click();
}
