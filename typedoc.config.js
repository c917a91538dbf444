import { readFileSync } from 'node:fs';
import { Converter, ReflectionKind } from 'typedoc';

const { exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** Lists each guide under its own heading, not its file's name. */
function titleGuides(application) {
  application.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const guide of project.getReflectionsByKind(ReflectionKind.Document)) {
      guide.name = /^# (.+)/.exec(guide.content[0]?.text ?? '')?.[1] ?? guide.name;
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
  plugin: [titleGuides],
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
