import { isName } from '#engine/notation/source';
import { cellId } from '#engine/text/cell-id';
import { GREEK } from '../latex/spelling/characters';

/** `env_{in_{0}}` becomes `envIn0`, and `add_{0,1}`, which no bare name can spell, `add_0,1`. */
function readable(id: string): string {
  const plain = id
    .replace(/\^?(?:\{\\prime\}|\\prime)/g, "'")
    .replace(/\\(?:math[a-z]+|text[a-z]*|operatorname)(?=\s*\{)/g, '')
    .replace(/\\([a-zA-Z]+) */g, (command, name: string) => GREEK.get(name) ?? command)
    .replace(/[{}$]|\\(?=[_ ])/g, '');
  const joined = plain
    .replace(/[_,](\p{L})(?=\p{L})/gu, (_, letter: string) => letter.toUpperCase())
    .replace(/(?<!\d)[_,]|[_,](?!\d)/g, '');
  return cellId(isName(joined) ? joined : plain) || id;
}

/** A name for each of these LaTeX IDs. Where two would get the same one, they stay as they are. */
export function namesFor(ids: readonly string[]): string[] {
  const names = ids.map((id) => (/[\\{}_$]/.test(id) ? readable(id) : id));
  const claims = new Map<string, number>();
  for (const name of ids.flatMap((id, at) => [...new Set([id, names[at]])]))
    claims.set(name, (claims.get(name) ?? 0) + 1);
  return names.map((name, at) => (claims.get(name) === 1 ? name : ids[at]));
}
