import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

// Tests load the sources, but workers and pages exist only as built files.
const BUILD_ROOT = new URL(import.meta.url.endsWith('.ts') ? '../../dist/' : '../../', import.meta.url);

export function builtPath(relative: string): string {
  return fileURLToPath(new URL(relative, BUILD_ROOT));
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(builtPath('package.json'), 'utf8')) as { version: string }).version;
}
