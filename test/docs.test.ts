import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../scripts/support/browsers.ts';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const proseOf = (path: string) => read(path).replace(/^ *```.*?^ *```/gms, '');
const manifest = JSON.parse(read('package.json'));

const pages = ['.', 'docs', 'examples', 'golden'].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: folder !== '.', encoding: 'utf8' })
    .filter((file) => file.endsWith('.md') && !file.includes('node_modules'))
    .map((file) => join(folder, file)),
);

/** As GitHub makes them of headings. */
const anchorsOf = (path: string) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(page: string, link: string) {
  const [file, anchor] = link.split('#');
  const target = file ? join(dirname(page), file) : page;
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

test.each(pages)('the relative links in %s resolve', (page) => {
  const links = proseOf(page)
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/(?:\]\(|\b(?:src|href)=")(?![a-z]+:)([^)"\s]+)/g);
  expect([...links].map(([, link]) => link).filter((link) => !resolves(page, link))).toEqual([]);
});

test('development.md lists every npm script', () => {
  const listed = [...read('docs/development.md').matchAll(/`npm (?:run )?([\w:-]+)/g)].map(([, name]) => name);
  expect(Object.keys(manifest.scripts).filter((name) => !listed.includes(name))).toEqual(['prepare']);
});

test('architecture.md explains every dependency', () => {
  const listed = [...read('docs/architecture.md').matchAll(/^\| ([^|]*) \|/gm)].flatMap(([, cell]) => cell.split(', '));
  expect(Object.keys(manifest.dependencies).filter((name) => !listed.includes(name))).toEqual([]);
});
