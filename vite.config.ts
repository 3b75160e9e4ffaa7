import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, runnerImport } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Monaco and xterm need inline styles, and the simulator translates hot code to WebAssembly. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only in the built site: the development server works by inline scripts. */
function contentSecurityPolicy(): Plugin {
  const attrs = { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY };
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [{ tag: 'meta', attrs, injectTo: 'head-prepend' }],
  };
}

/** Builds the first visit's example along with the site. See web/examples/first-example.d.ts. */
function firstExample(): Plugin {
  const name = 'virtual:first-example';
  const inProject = (path: string) => fileURLToPath(new URL(path, import.meta.url));
  return {
    name,
    resolveId: (id) => (id === name ? `\0${name}` : undefined),
    async load(id) {
      if (id !== `\0${name}`) return undefined;
      const { module } = await runnerImport<typeof import('./web/examples/prebuild')>(
        inProject('web/examples/prebuild.ts'),
      );
      return await module.firstExampleModule((path) => {
        this.addWatchFile(inProject(`public/examples/${path}`));
        return readFile(inProject(`public/examples/${path}`));
      });
    },
  };
}

function offlineApp(): Plugin[] {
  return VitePWA({
    // web/offline registers the service worker, and decides when a new one takes over.
    registerType: 'prompt',
    injectRegister: false,
    manifest: {
      name: 'MMC2001 virtual board',
      short_name: 'MMC2001',
      description: 'A Motorola MMC2001 development board that runs real firmware in your browser.',
      theme_color: '#0d6b57',
      background_color: '#eceef0',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      ],
    },
    includeManifestIcons: false,
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      maximumFileSizeToCacheInBytes: 16 * 1024 * 1024,
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
    },
  });
}

export default defineConfig({
  // Relative addresses let the site live under any sub-path.
  base: './',
  plugins: [react(), firstExample(), contentSecurityPolicy(), offlineApp()],
  // V8 folds a top-level const into the simulator's hot loops, but not the var that the bundler would make of it.
  worker: { format: 'es', rolldownOptions: { output: { topLevelVar: false } } },
  // Only workers use these, and the development server may reload the page when it comes upon one late.
  optimizeDeps: { include: ['fastest-levenshtein', 'yaml'] },
  build: {
    outDir: `${process.env.DIST_DIR ?? 'dist'}/site`,
    emptyOutDir: true,
    target: 'es2023',
    chunkSizeWarningLimit: 4000,
  },
});
