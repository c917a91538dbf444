// Goes on from the checkpoint in a file, and prints the points. shell-paths.test.ts runs it as a process.
import { readFileSync } from 'node:fs';
import { restoreCheckpoint, tracePath } from 'kl-shell';
import { smallRoof } from './small-roof.js';

const shell = smallRoof();
const from = restoreCheckpoint(shell, readFileSync(process.argv[2]));
const points = [...tracePath(shell, { from })];
console.log(JSON.stringify(points.map(({ loadFactor, displacements }) => [loadFactor, ...displacements])));
