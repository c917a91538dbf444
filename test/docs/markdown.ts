import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readText, root } from '../support/project.js';

const FENCED = /^( *)```(\w*)[^\n]*\n([\s\S]*?)^\1```$/gm;

export const pages = [
  ...readdirSync(root).filter((name) => name.endsWith('.md')),
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readText(path) }));

/** Each `ts` block, with the line of its fence and, as `output`, a `text` block that follows it directly. */
export function samplesOf(text: string) {
  const blocks = [...text.matchAll(FENCED)].map(({ 0: whole, 1: indent, 2: language, 3: body, index }) => ({
    language,
    body: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
    start: index,
    end: index + whole.length,
  }));
  return blocks.flatMap(({ language, body, start, end }, k) => {
    if (language !== 'ts' && language !== 'typescript') return [];
    const next = blocks[k + 1];
    const printed = next?.language === 'text' && text.slice(end, next.start).trim() === '';
    return {
      line: text.slice(0, start).split('\n').length,
      code: body,
      output: printed ? next.body : undefined,
    };
  });
}

/** The targets of links and pictures, in Markdown or HTML, that name no scheme. */
export function relativeLinksOf(text: string) {
  const prose = text.replace(FENCED, '').replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)|^\[[^\]^]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives to the headings. */
export function anchorsOf(text: string) {
  const slugs = [...text.replace(FENCED, '').matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}
