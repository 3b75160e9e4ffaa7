// Builds the package for `npm pack`, and for an install from a git URL, where npm may not have installed the tools.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/vite')) await import('./install.js');
// On standard error, so that `npm pack` prints nothing but the tarball's name.
execSync('npm run build', { stdio: ['ignore', 2, 2] });
