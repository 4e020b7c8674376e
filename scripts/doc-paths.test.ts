/** The manual ships in the package, so what it names must ship too, unless its paragraph says that it speaks of a checkout. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { files } from '../package.json';

const ROOT = path.join(__dirname, '..');
const PAGES = ['README.md', ...readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const read = (file) => readFileSync(path.join(ROOT, file), 'utf8');
const exists = (file) => existsSync(path.join(ROOT, file));

const FOLDERS =
  'bench|dist|docs|engines|examples|fixtures|generators|grammar|harness|reference|reports|schemas|scripts|templates|testing';
const PATH = new RegExp(`(?<=^|[\\s\`'"(=]|\\./|node_modules/gramdiff/)(?:${FOLDERS})/[\\w./-]*`, 'g');

/** As scripts/build.mjs and the `files` of package.json have it. */
function ships(file) {
  if (file.startsWith('dist/'))
    return /^dist\/(engines|reports)\//.test(file) && !file.endsWith('.ts') && exists(file.slice('dist/'.length));
  const isListed = [...files, 'README.md', 'LICENSE'].some((entry) => `${file}/`.startsWith(`${entry}/`));
  return isListed && !file.endsWith('.test.ts') && exists(file);
}

function headingsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((each) =>
    each
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function brokenIn(page, text) {
  const isOfCheckout = /page's[\w\s]+paths are those\s+of a checkout/.test(text);
  // An address, a link's own words and a run's output are no paths of the package.
  const bare = text.replace(/https?:\/\/\S+|\[[^\]\n]*\]\([^)\s]*\)|reports\/runs\S*/g, '');
  const paths = bare.split('\n\n').flatMap((paragraph) => {
    const isThere = isOfCheckout || /in a checkout/i.test(paragraph) ? () => true : ships;
    return (paragraph.match(PATH) ?? []).map((file) => file.replace(/\.$/, '')).filter((file) => !isThere(file));
  });
  const prose = text.replace(/```[^]*?```/g, '').replace(/(`+).*?\1/g, '');
  const links = [...prose.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(([, target, anchor]) => {
    const file = target === '' ? page : path.posix.join(path.dirname(page), target);
    return !ships(file) || (anchor && statSync(path.join(ROOT, file)).isFile() && !headingsOf(file).includes(anchor));
  });
  return [...paths, ...links.map(([link]) => link.slice(2, -1))];
}

test.each(PAGES)('all that %s cites is in the package', (page) => {
  expect(brokenIn(page, read(page))).toEqual([]);
});

test('a source file, a missing file and a missing heading are all noticed', () => {
  const text =
    '`engines/engine.ts`, `examples/no.py`, `examples/ll1.py`, [a](../bench), [b](kit.md#no), [c](kit.md#the-tool)';
  expect(brokenIn('docs/ci.md', text)).toEqual(['engines/engine.ts', 'examples/no.py', '../bench', 'kit.md#no']);
});
