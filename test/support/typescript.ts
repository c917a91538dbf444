import { join } from 'node:path';
import ts from 'typescript';
import { root } from './project.js';

/** A program under a user's strict settings, in which 'kl-shell' is the source, so no declarations are needed. */
export const strictProgram = (files: string[]) =>
  ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
    paths: { 'kl-shell': [join(root, 'src/index.ts')], 'kl-shell/*': [join(root, 'src/*/index.ts')] },
    skipLibCheck: true,
    noEmit: true,
  });
