import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Calls `work` with an empty folder, and removes that afterwards. */
export async function inScratchFolder<Result>(work: (folder: string) => Result | Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), 'kl-shell-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
