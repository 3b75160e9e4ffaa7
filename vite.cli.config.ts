import { defineConfig } from 'vite';

// The command and the library, bundled with their dependencies so that the package needs none.
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: `${process.env.DIST_DIR ?? 'dist'}/cli`,
    emptyOutDir: true,
    rolldownOptions: {
      input: { mmc2001: 'cli/main.ts', index: 'core/index.ts', 'mark-worker': 'cli/marking/worker.ts' },
      // Chunks share one folder, so that any of them finds the site. Constants stay `const`, which V8 folds.
      output: { chunkFileNames: '[name]-[hash].js', topLevelVar: false },
    },
  },
});
