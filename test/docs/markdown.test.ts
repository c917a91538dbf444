import { expect, test } from 'vitest';
import { anchorsOf, relativeLinksOf, samplesOf } from './markdown.js';

const page = `# Über \`probe\`, at (u, v)

~~~ts
first(rows[0](1));
~~~

~~~text
1
~~~

## Again

- In a list:

  ~~~ts
  second();
  ~~~

See [a](a.md#b), ![b](b.png "B"), <img src="c.svg"> and [d](https://example.org), not \`e[0](f)\`.

~~~text
# No output, and no heading
~~~

## Again
`.replaceAll('~', '`');

test('a sample takes as its output only the block directly after it', () => {
  expect(samplesOf(page)).toEqual([
    { line: 3, code: 'first(rows[0](1));\n', output: '1\n' },
    { line: 15, code: 'second();\n', output: undefined },
  ]);
});

test('links and headings are found outside code', () => {
  expect(relativeLinksOf(page)).toEqual(['a.md#b', 'b.png', 'c.svg']);
  expect(anchorsOf(page)).toEqual(['über-probe-at-u-v', 'again', 'again-1']);
});
