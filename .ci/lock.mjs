import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

const POLL_MILLISECONDS = 200;
/** After a restart the holder's id may belong to another process, so an old lock counts as abandoned too. */
const LONGEST_HOLD_MILLISECONDS = 600_000;

function tryToTake(path) {
  try {
    writeFileSync(path, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned(path) {
  try {
    if (Date.now() - statSync(path).mtimeMs > LONGEST_HOLD_MILLISECONDS) return true;
    const holder = Number(readFileSync(path, 'utf8'));
    // Signal 0 only asks whether the process exists.
    if (holder > 0) process.kill(holder, 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

/** Does `work` while no other process holds the lock file at `path`. */
export async function withLock(path, work) {
  while (!tryToTake(path)) {
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await setTimeout(POLL_MILLISECONDS);
  }
  try {
    work();
  } finally {
    rmSync(path, { force: true });
  }
}
