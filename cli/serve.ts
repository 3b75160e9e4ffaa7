import { createReadStream, existsSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { InputError } from '../core/text/input-error';

export const DEFAULT_PORT = 2001;

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ttf': 'font/ttf',
  '.woff2': 'font/woff2',
};

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the app on localhost')
    .option('--port <n>', 'the port, or 0 for any free one', parsePort, DEFAULT_PORT)
    .action(serve);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Write a number from 0 to 65535.');
  return Number(text);
}

async function serve({ port }: { port: number }): Promise<void> {
  // The built site is beside the built command.
  const site = join(fileURLToPath(import.meta.url), '..', '..', 'site');
  if (!existsSync(join(site, 'index.html'))) throw new InputError('the site has not been built: run `npm run build`');
  const server = createServer((request, response) => answer(site, request, response));
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
      reject(new InputError(`cannot serve on port ${port}: ${reason}; choose another with --port`));
    });
    server.listen(port, '127.0.0.1', resolve);
  });
  process.stdout.write(
    `The board is at http://localhost:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`,
  );
}

/** Undefined for a bad address, or one that leads out of the site. */
function fileFor(site: string, url: string): string | undefined {
  try {
    const name = decodeURIComponent(new URL(url, 'http://localhost').pathname);
    const path = join(site, name.endsWith('/') ? `${name}index.html` : name);
    return path.startsWith(site + sep) && statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

function answer(site: string, { method, url = '/' }: IncomingMessage, response: ServerResponse): void {
  const path = fileFor(site, url);
  if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  else if (!path) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
  else {
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)] ?? 'text/plain; charset=utf-8',
      // Vite puts a hash of its contents in each asset's name.
      'Cache-Control': path.startsWith(join(site, 'assets')) ? 'max-age=31536000, immutable' : 'no-cache',
      'X-Content-Type-Options': 'nosniff',
      // A sandboxed frame has no origin, and may load modules only from a server that allows any.
      'Access-Control-Allow-Origin': '*',
    });
    createReadStream(path)
      .on('error', () => response.destroy())
      .pipe(response);
  }
}
