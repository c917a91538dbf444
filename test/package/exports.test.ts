// Every export is for ever. Record a new one with `npx vitest run test/package -u`; a lost one is never recorded.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { readText, root } from '../support/project.js';
import { strictProgram } from '../support/typescript.js';
import { entries } from './entries.js';

function listExports() {
  const files = entries.map((entry) => join(root, entry.replace('kl-shell', 'src'), 'index.ts'));
  const program = strictProgram(files);
  const checker = program.getTypeChecker();
  return entries.flatMap((entry, k) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[k])))
      .map((symbol) => {
        const { flags } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        return `${entry} ${flags & ts.SymbolFlags.Value ? 'value' : 'type'} ${symbol.name}`;
      })
      .sort(),
  );
}

test('the values and types that each entry exports are those on record', async () => {
  const exported = listExports();
  const recorded = readText('test/package/exports.txt').split('\n').filter(Boolean);
  expect(
    recorded.filter((line) => !exported.includes(line)),
    'lost exports',
  ).toEqual([]);
  await expect(`${exported.join('\n')}\n`).toMatchFileSnapshot('exports.txt');
});
