// Installs and builds whatever is missing or stale. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SOURCES = ['runtime', 'nodes', 'editor-ui', 'flows', 'scripts', 'settings.ts', 'package-lock.json'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Fieldstation needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

/** Runs an npm command unless `stampFile` shows that it already ran on the same inputs. */
function runIfStale(stampFile, inputs, announcement, command) {
  const stamp = createHash('sha256').update(inputs).digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;
  console.log(announcement);
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stampFile, stamp);
}

function describeFiles(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}\n`;
  return readdirSync(path)
    .map((name) => describeFiles(join(path, name)))
    .join('');
}

const lockfile = readFileSync('package-lock.json', 'utf8');
runIfStale(
  'node_modules/.packages-stamp',
  lockfile,
  'Installing dependencies.',
  'npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error',
);
// The linter and the type checker need no more than that, so they can run while SQLite compiles.
if (process.argv.includes('--packages-only')) process.exit(0);

runIfStale(
  'node_modules/.native-stamp',
  // Native modules are built for one Node ABI.
  process.versions.modules + lockfile,
  'Preparing native modules. The first time takes a few minutes.',
  'npm rebuild --no-bin-links --loglevel=error',
);
runIfStale('dist/.setup-stamp', SOURCES.map(describeFiles).join(''), 'Building.', 'npm run --silent build');
