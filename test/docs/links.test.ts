import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from 'vitest';
import { readText, root } from '../support/project.js';
import { anchorsOf, pages, relativeLinksOf } from './markdown.js';

function resolves(page: string, link: string) {
  const [file, anchor] = decodeURI(link).split('#');
  const target = file ? posix.join(posix.dirname(page), file) : page;
  // What a run leaves in `out` is not there for a reader.
  if (target.startsWith('out/') || !existsSync(join(root, target))) return false;
  return !anchor || !target.endsWith('.md') || anchorsOf(readText(target)).includes(anchor);
}

test.for(pages)('every link of $path leads to a file and its heading', ({ path, text }) => {
  expect(relativeLinksOf(text).filter((link) => !resolves(path, link))).toEqual([]);
});
