/** Generated inputs and compiled peers, in a folder that goes when the benchmark ends. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'tacit-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export function scratchPath(name: string): string {
  return join(folder, name);
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(scratchPath(name), content);
  return scratchPath(name);
}
