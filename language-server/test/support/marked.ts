// Fixtures mark each expected error inline, as `⟦code:the text it covers⟧`. Whatever is not marked must draw none.
import { expect } from 'vitest';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { SourceText } from '#language-server/language/syntax/source-text';

const MARK = /⟦([a-z-]+):([^⟧]*)⟧/g;
const MAIN = 'file:///main.pmod';

const unmarked = (marked) => marked.replace(MARK, '$2');

export function applied(text, edits) {
  const source = new SourceText(MAIN, text);
  const offsets = edits.map(({ source: { start, end }, text }) => [
    source.offsetAt(start),
    source.offsetAt(end),
    text,
  ]);
  return offsets
    .sort(([a], [b]) => b - a)
    .reduce((result, [start, end, text]) => result.slice(0, start) + text + result.slice(end), text);
}

/** Holds the text's errors to its marks, and gives them. */
export async function expectErrors(marked, others = {}) {
  const text = unmarked(marked);
  const errors = errorsOf(await loadText(text, others, { warnings: false })).filter(
    ({ source }) => source.uri === MAIN,
  );
  const source = new SourceText(MAIN, text);
  const marks = errors.map(({ code, source: span }) => ({
    source: span,
    text: `⟦${code}:${text.slice(source.offsetAt(span.start), source.offsetAt(span.end))}⟧`,
  }));
  expect(applied(text, marks), errors.map(({ message }) => message).join('\n')).toBe(marked);
  return errors;
}

/**
 * One case of a table: the text, what its first error says, and what each of that error's fixes makes of the text.
 * A fixed text must have no errors.
 */
export async function check({ text, says, fixed = [], others }) {
  const [first] = await expectErrors(text, others);
  if (says) expect(first.message).toContain(says);
  for (const [index, expected] of [fixed].flat().entries()) {
    expect(applied(unmarked(text), first.fixes[index].edits)).toBe(expected);
    await expectErrors(expected, others);
  }
}

export async function loadValid(text, others = {}) {
  const loaded = await loadText(text, others, { warnings: false });
  expect(errorsOf(loaded).map(({ message }) => message)).toEqual([]);
  return loaded;
}

/** A model without its places in the text, so that two spellings can be compared. */
export function meaningOf(value) {
  const plain = (key, item) =>
    key === 'source' ? undefined : item instanceof Map || item instanceof Int32Array ? [...item] : item;
  return JSON.parse(JSON.stringify(value, plain));
}

const DECLARATIONS = '  states s0..s2\n  objects a, k, w, token, n_j, e_{j,k}\n';
export const inRules = (lines) => `ruleset R {\n${DECLARATIONS}  ${lines}\n}\n`;
export const inModule = (lines) => `module M {\n${DECLARATIONS}  cells 1..3, center\n  ${lines}\n}\n`;
export const inCheck = (lines) =>
  `check C {\n${DECLARATIONS}  graphs up to 4 cells\n  pick source, t\n  ${lines}\n}\n`;

/** Rows of name, marked lines, message and fixed lines, as cases for `check`. */
export function casesIn(wrap, rows) {
  return rows.map(([name, text, says, ...fixed]) => [
    name,
    { text: wrap(text), says, fixed: fixed.map(wrap) },
  ]);
}

export const withTerms = (lines) => inModule(`objects x(), y(), t()(), m_j()\n  ${lines}`);

/** Applies the first fix of the text's first error, until it has none. */
export async function afterFirstFixes(text, others = {}) {
  for (let round = 0; round < 20; round++) {
    const [first] = errorsOf(await loadText(text, others, { warnings: false }));
    if (!first) break;
    expect(first.fixes?.[0], first.message).toBeDefined();
    text = applied(text, first.fixes[0].edits);
  }
  return text;
}
