import { defineConfig } from '@playwright/test';
import { CHROMIUM_OPTIONS } from './scripts/find-chromium.js';

// DIST_DIR and SITE_PORT let several builds be tested side by side.
const dist = process.env.DIST_DIR ?? 'dist';
const port = Number(process.env.SITE_PORT ?? 4173);

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${port}/`,
    // The offline tests allow it again. In the others it would only store the whole site each time.
    serviceWorkers: 'block',
    viewport: { width: 1366, height: 768 },
    // With no GPU, drawing the board sixty times a second would take most of the machine.
    launchOptions: { ...CHROMIUM_OPTIONS, args: [...CHROMIUM_OPTIONS.args, '--fake-vsync-rate=25'] },
  },
  webServer: { command: `node "${dist}/cli/mmc2001.js" serve --port ${port}`, port },
});
