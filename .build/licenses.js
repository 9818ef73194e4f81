// The bundles hold other people's code, so their licences ship beside them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const HEADING = 'pmod includes code from these libraries, or from some of them.';
const RULE = `\n\n${'-'.repeat(80)}\n`;

/** Takes the `metafile` of each esbuild result. */
export function licensesOf(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const bundled = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const folders = new Set(bundled.map((folder) => resolve(folder)));
  const notices = new Set();
  for (const folder of folders) {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    notices.add(noticeOf(manifest, folder));
    // A library may have its own dependencies built in, where esbuild cannot see them.
    for (const name of Object.keys(manifest.dependencies ?? {})) {
      const places = createRequire(join(folder, 'package.json')).resolve.paths(`${name}/`);
      const found = places.map((place) => join(place, name)).find(existsSync);
      if (found && !name.startsWith('@types/')) folders.add(found);
    }
  }
  return `${[HEADING, ...[...notices].sort()].join(RULE)}\n`;
}

function noticeOf({ name, version, license, author }, folder) {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|thirdparty)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const credit = author ? `, by ${author.name ?? author}` : '';
  return [`${name} ${version}${license ? ` (${license})` : ''}${credit}`, ...texts].join('\n\n');
}
