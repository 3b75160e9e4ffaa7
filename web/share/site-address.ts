import { createPreferences } from '../ui/preferences';

/** Where the site is published: set when it is built, or else where it is now. */
export const DEFAULT_ADDRESS: string =
  import.meta.env.VITE_PUBLIC_URL || new URL(location.pathname, location.href).href;

/** Where the user wants links to point instead, if anywhere. */
export const useSiteAddress = createPreferences('site-address', { address: '' });

/** The site's address with this query. Undefined if the user's is not a web address. */
export function addressWith(address: string, query: string): string | undefined {
  try {
    const url = new URL(address.trim() || DEFAULT_ADDRESS);
    url.search = query;
    return /^https?:$/.test(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}
