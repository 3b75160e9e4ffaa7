import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/find-chromium.js';

// SITE_DIR and SITE_PORT let several builds be tested side by side.
const site = process.env.SITE_DIR ?? 'dist/site';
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
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    },
  },
  webServer: { command: `vite preview --outDir "${site}" --port ${port} --strictPort`, port },
});
