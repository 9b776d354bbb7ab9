import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { ROOT } from '../../../build/setup/paths.js';
import { placeOf, readPage } from '../../../renderer/manual/pages.ts';
import { renderPage } from '../../../renderer/manual/render.ts';
import { search } from '../../../renderer/manual/search.ts';

test('every link between the pages leads to a page and a section that exist', () => {
  const paths = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => join('docs', name))];
  const texts = paths
    .filter((path) => path.endsWith('.md'))
    .map((path) => [basename(path), readFileSync(join(ROOT, path), 'utf8')]);
  const known = texts.flatMap(([name, text]) => [
    name,
    ...readPage(name, text).sections.map(({ anchor }) => `${name}#${anchor}`),
  ]);
  const links = texts
    .flatMap(([name, text]) => [...text.matchAll(/\]\(([^)]+)\)/g)].flatMap(([, href]) => placeOf(href, name) ?? []))
    .map(({ page, anchor }) => (anchor ? `${page}#${anchor}` : page));
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !known.includes(link))).toEqual([]);
});

test('markup stays text, and nothing outside the manual is linked or loaded', async () => {
  const text =
    '# A\n\n<b>x</b> `a < b` [site](https://example.org/a.md) ![far](//example.org/a.png) ![near](window.png)';
  const html = await renderToString(
    h(
      'div',
      renderPage(readPage('a.md', text), () => {}),
    ),
  );
  expect(html.match(/<\w+/g)).toEqual(['<div', '<section', '<h1', '<p', '<code', '<img']);
  expect(html).toContain('src="manual/window.png"');
  expect(html).toContain('<code>a &lt; b</code>');
});

test('a search wants every word, reads tables, and puts headings first', () => {
  const page = readPage('a.md', '# A\n\nA Hopf point.\n\n## Hopf\n\n| k |\n| - |\n| `point` |\n\n## Fold\n\nA point.');
  expect(search([page], 'hopf POINT').map(({ anchor }) => anchor)).toEqual(['hopf', 'a']);
  expect(search([page], ' ')).toEqual([]);
});
