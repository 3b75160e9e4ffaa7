import { chipHeader, chipInclude } from './chip-headers';

const FILES = import.meta.glob<string>('./include/**/*.{h,inc}', { query: '?raw', import: 'default', eager: true });

/** Everything that a program can include, by the name that it is included by. */
export const RUNTIME_HEADERS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path.replace('./include/', ''), text])),
  'mmc2001.h': chipHeader(),
  'mmc2001.inc': chipInclude(),
};
