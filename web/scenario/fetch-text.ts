import { decodeText } from '../../core/text/decode';

/** One of the site's own files. */
export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new Error(`${path} could not be fetched. Check the connection.`);
  return decodeText(new Uint8Array(await response.arrayBuffer()));
}
