import { readFileSync } from 'node:fs';
import { Converter, OptionDefaults, ReflectionKind } from 'typedoc';

const { exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** typedoc leaves inline code out of a heading's anchor, and GitHub does not. As plain text, links work in both. */
function withPlainHeadings(parts) {
  let line = '';
  return parts.map((part) => {
    const plain = part.kind === 'code' && /^#+ /.test(line);
    line = (line + part.text).split('\n').at(-1);
    return plain ? { kind: 'text', text: part.text.replaceAll('`', '') } : part;
  });
}

/** Lists each guide under its own heading, not its file's name. */
function adaptGuides(application) {
  application.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const guide of project.getReflectionsByKind(ReflectionKind.Document)) {
      guide.content = withPlainHeadings(guide.content);
      guide.name = /^# (.+)/.exec(guide.content.map(({ text }) => text).join(''))?.[1] ?? guide.name;
    }
  });
}

export default {
  entryPoints: Object.keys(exports)
    .filter((subpath) => subpath !== './package.json')
    .map((subpath) => `src/${subpath}/index.ts`),
  out: 'out/docs',
  readme: 'README.md',
  projectDocuments: ['docs/*.md'],
  plugin: [adaptGuides],
  highlightLanguages: [...OptionDefaults.highlightLanguages, 'python', 'csv', 'xml'],
  excludeInternal: true,
  excludeExternals: true,
  disableSources: true,
  validation: { notExported: true, invalidLink: true, notDocumented: true, rewrittenLink: true },
  requiredToBeDocumented: [
    'Module',
    'Class',
    'Interface',
    'Function',
    'TypeAlias',
    'Variable',
    'Enum',
    'Property',
    'Method',
  ],
  treatWarningsAsErrors: true,
  logLevel: 'Warn',
};
