import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test as base } from '@playwright/test';

/** A second web server, which has the site under a sub-path beside pages of a test's own. */
export interface Host {
  /** The site's address there. */
  site: string;
  /** Serves this as a course's page, from another origin than the site's, and gives its address. */
  coursePage(html: string): string;
  /** Changes the service worker, as a new release would. */
  release(): void;
  close(): void;
}

const SUB_PATH = '/courses/ee101/board/';

export const test = base.extend<{ host: Host }>({
  host: async ({ baseURL }, use) => {
    let course = '';
    let release = 0;
    const server = createServer(async ({ url = '' }, response) => {
      if (!url.startsWith(SUB_PATH))
        return response.writeHead(url === '/' ? 200 : 404, { 'Content-Type': 'text/html' }).end(course);
      const original = await fetch(new URL(url.slice(SUB_PATH.length), baseURL));
      const body = Buffer.from(await original.arrayBuffer());
      response.writeHead(original.status, {
        'Content-Type': original.headers.get('Content-Type') ?? '',
        'Cache-Control': 'no-store',
      });
      response.end(url.endsWith('/sw.js') ? `${body}\n// release ${release}` : body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    const close = () => server.close().closeAllConnections();
    await use({
      site: `http://localhost:${port}${SUB_PATH}`,
      coursePage(html) {
        course = `<!doctype html><title>A course</title>${html}`;
        return `http://127.0.0.1:${port}/`;
      },
      release: () => void release++,
      close,
    });
    close();
  },
});
