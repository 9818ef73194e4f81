// Files that the user has chosen or dropped. A browser gives only their names, and not their folders.
import { toBase64 } from '@exodus/bytes/base64.js';
import type { ProjectFile } from '#api/interchange/project';
import { loadFirst, pathOf } from '#api/interchange/project-files';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { listed } from '#engine/text/words';
import { blockNameFor } from '#formats/block-name';
import { decodeText } from '#formats/decode';
import { importLatex, importSummary } from '#formats/latex/import/import-latex';
import { importWebSnapse } from '#formats/websnapse/import-websnapse';
import { formatText, OversizedFile } from '#language';
import type { OpenedFiles } from './jobs';

const WEBSNAPSE = /\.(json|xmp)$/i;

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

async function read(file: File): Promise<ProjectFile> {
  const { name: path, size } = file;
  try {
    if (size > LIMITS.sourceBytes) throw new OversizedFile(LIMITS.sourceBytes);
    const bytes = new Uint8Array(await file.arrayBuffer());
    return /\.(pmod|tex)$/i.test(path) || WEBSNAPSE.test(path)
      ? { path, text: decodeText(bytes) }
      : { path, base64: toBase64(bytes) };
  } catch (error) {
    // A folder is one thing that the browser cannot read.
    if (!(error instanceof UserError || error instanceof DOMException)) throw error;
    throw new UserError(
      `Cannot open '${path}': ${error.message.replace(/^The file/, 'it').replace(/\.?$/, '.')}`,
    );
  }
}

/** Adds what the first file names and lacks, from the spare files of those names. */
async function completed(
  files: readonly ProjectFile[],
  spare: readonly ProjectFile[],
): Promise<ProjectFile[]> {
  const links = (await loadFirst(files)).files.flatMap((file) => file.links);
  const wanted = new Set(links.map(({ uri }) => pathOf(uri)));
  for (const { path } of files) wanted.delete(path);
  const added = [...wanted].flatMap((path) => {
    const found = spare.find((file) => nameOf(file.path) === nameOf(path));
    return found ? { ...found, path } : [];
  });
  return added.length > 0 ? completed([...files, ...added], spare) : [...files];
}

function importedAs(name: string, source: string, note: string): OpenedFiles {
  return { files: [{ path: name.replace(/\w+$/, 'pmod'), text: formatText(source) }], isNew: true, note };
}

function fromLatex(name: string, text: string, others: readonly ProjectFile[]): OpenedFiles {
  const include = (wanted: string) => {
    const text = others.find(({ path }) => path === nameOf(wanted))?.text;
    return text === undefined ? undefined : { name: wanted, text };
  };
  const imported = importLatex({ name, text }, { include, defaultName: blockNameFor(name) });
  if (imported.rules === 0) throw new UserError(`Found no rules in '${name}'.`);
  return importedAs(name, imported.source, importSummary(imported));
}

/** The one that no other imports or inputs. */
function firstOf(texts: readonly ProjectFile[]): ProjectFile {
  const named = texts.flatMap(({ text = '' }) =>
    [...text.matchAll(/^\s*import\s*"(.*?)"|\\in(?:put|clude)\s*\{(.*?)(?:\.tex)?\}/gm)].map(
      ([, pmod, tex]) => nameOf(pmod ?? `${tex}.tex`),
    ),
  );
  return texts.find(({ path }) => !named.includes(path)) ?? texts[0];
}

export async function openFiles(
  chosen: readonly File[],
  current: readonly ProjectFile[],
): Promise<OpenedFiles> {
  const given = await Promise.all(chosen.map(read));
  const sources = given.filter(({ text }) => text !== undefined);
  const joined = await completed(current, given);
  const added = joined.slice(current.length).map(({ path }) => nameOf(path));
  if (sources.every(({ path }) => added.includes(path))) {
    // A graph file or a table takes the place of its namesake, or else goes beside the file that runs.
    const folder = current[0].path.replace(/[^/]*$/, '');
    let advice = '';
    for (const file of given.filter(({ path }) => !added.includes(path))) {
      const at = joined.findIndex(({ path, base64 }) => base64 !== undefined && nameOf(path) === file.path);
      if (at >= 0) joined[at] = { ...file, path: joined[at].path };
      else if (joined.some(({ path }) => path === folder + file.path))
        throw new UserError(`There is a text named '${file.path}' already.`);
      else {
        joined.push({ ...file, path: folder + file.path });
        advice = ` No line names ${file.path} yet. If it holds a module, its name must end in .pmod.`;
      }
    }
    const names = listed(given.map(({ path }) => path));
    return {
      files: joined,
      isNew: false,
      note: `Added ${names}, for ${nameOf(current[0].path)} to read.${advice}`,
    };
  }
  const modules = sources.filter(({ path }) => /\.pmod$/i.test(path));
  const main = firstOf(modules.length > 0 ? modules : sources);
  const { path: name, text = '' } = main;
  if (/\.tex$/i.test(name)) return fromLatex(name, text, given);
  if (WEBSNAPSE.test(name)) {
    const { source, summary } = importWebSnapse({ name, text }, blockNameFor(name));
    return importedAs(name, source, summary);
  }
  const files = await completed([main], [...given, ...current]);
  const others = given
    .filter((file) => file.text === undefined || modules.includes(file))
    .filter((file) => !files.some(({ path }) => nameOf(path) === file.path));
  // They may be mere namesakes of what it means, and a graph file has no tab to show that.
  const taken = files.map(({ path }) => nameOf(path)).filter((it) => !given.some(({ path }) => path === it));
  const note = taken.length > 0 ? `${name} reads ${listed(taken)} from the files that were open.` : undefined;
  return { files: [...files, ...others], isNew: true, note };
}
