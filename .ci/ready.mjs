// Installs and builds whatever is missing or stale, so that every npm script works on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const run = (command) => execSync(command, { stdio: 'inherit' });
const modified = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

if (!existsSync('node_modules/tsup')) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');

const sources = readdirSync('src', { recursive: true }).map((name) => modified(join('src', name)));
if (Math.max(...sources) > modified('dist/index.d.ts')) run('npm run --silent build');
