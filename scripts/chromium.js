// Makes sure that the browser tests have a Chromium to run in.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.js';

const run = (command) =>
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });

if (!findChromium()) {
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    run('apt-get update && apt-get install -y --no-install-recommends chromium fonts-dejavu-core fonts-liberation');
  } else {
    run('npx playwright install chromium');
  }
}
