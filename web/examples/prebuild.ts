import { projectImage } from '../../core/project/project-image';
import { formatDiagnostic } from '../../core/toolchain/diagnostic';
import { type ReadFile, readCatalogue, readExample } from './catalogue';

/** The source of the module that first-example.d.ts describes. This runs while the site is built, never in the page. */
export async function firstExampleModule(read: ReadFile): Promise<string> {
  const catalogue = await readCatalogue(read);
  const project = await readExample(catalogue, catalogue.first, read);
  const { image, diagnostics } = projectImage(project);
  if (!image) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  const json = JSON.stringify({ id: catalogue.first, project, image }, (_key, value) =>
    value instanceof Uint8Array ? { $bytes: [...value] } : value,
  );
  return `export default JSON.parse(${JSON.stringify(json)}, (_key, value) => value?.$bytes ? Uint8Array.from(value.$bytes) : value);`;
}
