import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/pmod';
import { anchorsOf, localLinksOf } from './markdown';
import { faultsOf } from './page-run';

const read = (path: string) => readFileSync(resolve(ROOT, path), 'utf8');
const pages = ['.', 'docs', 'extension', 'extension/media/walkthrough'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith('.md'))
    .map((file) => join(folder, file)),
);

describe.each(pages)('%s', (page) => {
  test('has examples that do what it says', async () => {
    const folder = folderWith();
    cpSync(join(ROOT, 'samples'), join(folder, 'samples'), { recursive: true });
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(ROOT, join(folder, 'node_modules/pmod'), 'junction');
    expect((await faultsOf(read(page), folder)).join('\n\n')).toBe('');
  });

  test('has no broken link', () => {
    const broken = localLinksOf(read(page)).filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? resolve(ROOT, dirname(page), file) : resolve(ROOT, page);
      return !existsSync(target) || (anchor && !anchorsOf(read(target)).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});
