// Makes sure that the browser tests have a Chromium to run in.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findChromium } from './find-chromium.js';

const run = (command) =>
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });

if (!findChromium()) {
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const install = 'apt-get install -y --no-install-recommends fonts-dejavu-core fonts-liberation';
    run(`apt-get update && (${install} chromium-headless-shell || ${install} chromium)`);
  } else {
    run('npx playwright install chromium');
  }
}
