// Installs the dependencies unless those of this very lock file are already there.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.lock-hash';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  // The last three flags undo what `npm install --global` and `npm pack --dry-run` pass down to their scripts.
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund --prefix=. --global=false --dry-run=false';
  execSync(`npm ci ${flags}`, { stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, wanted);
}
