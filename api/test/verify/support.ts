import { OpenedFile } from '#api/file';
import { run } from '#api/run/run';
import { fileNameOf, load } from '#language';
import { memoryFiles } from '#language-server/language/loading/file-access';

export async function opened(text, name = 'checks.pmod', others = {}) {
  const files = Object.entries({ ...others, [name]: text }).map(([path, content]) => [
    `file:///${path}`,
    content,
  ]);
  const loaded = await load(`file:///${name}`, memoryFiles(Object.fromEntries(files)));
  return new OpenedFile(loaded, fileNameOf);
}

/** What running this text comes to, with no other file beside it. */
export const replayed = async (text) => run(await opened(text, 'alone.pmod'));

export const FLOOD = `ruleset Flood {
  states s0, s1
  objects a
  pass: s0 a ->min s1 (a) both repl
  drain: s1 a ->max s1
}
`;

export const REACHES = `check Reaches uses Flood {
  graphs up to 4 cells
  pick s
  cell s: s0 a
  finally everyone: state == s1
}
`;
