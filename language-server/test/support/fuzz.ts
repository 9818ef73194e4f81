import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from '#engine/model/user-error';
import { machineOf } from '#engine/run/machine';
import { errorsOf, loadText, parseExpression } from '#language-server/language/loading/load';
import { SourceText } from '#language-server/language/syntax/source-text';
import { EVERY_CONSTRUCT, EXPRESSION } from './every-construct';

const OTHERS = {
  'neighbors.pmod': readFileSync('samples/disjoint-paths/neighbors.pmod'),
  'net.csv': 'p,q\nq,r\n',
};
const ODDITIES = [
  ...'₀ⱼ²–“”’…\u00a0\u200b\ufeff\ud800\0\r\\$=&𝑎',
  '/*',
  '->',
  '99999999999999999999',
  '__proto__',
  'constructor',
  '0',
];

const piecesOf = (text) => text.match(/\w+|\s|./gu);

function mutated(text) {
  const pieces = piecesOf(text);
  const inserted = fc.array(fc.oneof(fc.constantFrom(...new Set(pieces)), fc.constantFrom(...ODDITIES)), {
    maxLength: 2,
  });
  const edit = fc.tuple(fc.noBias(fc.nat(pieces.length)), fc.nat(3), inserted);
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits
        .reduce((result, [at, removed, added]) => result.toSpliced(at, removed, ...added), pieces)
        .join(''),
    );
}

function expectWellFormed(diagnostics, sources) {
  for (const { message, source, fixes = [] } of diagnostics) {
    expect(message).not.toMatch(/undefined|NaN|\[object|expected more/i);
    for (const { uri, start, end } of [
      source,
      ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.source)),
    ]) {
      const text = new SourceText(uri, sources.get(uri));
      expect([start, end].map((position) => text.positionAt(text.offsetAt(position)))).toEqual([start, end]);
      expect(text.offsetAt(start)).toBeLessThanOrEqual(text.offsetAt(end));
    }
  }
}

async function expectResultOrDiagnostics(text) {
  const loaded = await loadText(text, OTHERS);
  expectWellFormed(loaded.diagnostics, loaded.sources);
  if (errorsOf(loaded).length > 0) return;
  try {
    for (const module of loaded.modules) machineOf(module).run(3);
  } catch (error) {
    expect(error).toBeInstanceOf(UserError);
  }
}

/** At scale 1, the file is mutated 400 times and read at every fifth keystroke. */
export function fuzzTests(scale) {
  const options = (numRuns) => ({
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Math.round(numRuns * scale * Number(process.env.FUZZ_SCALE ?? 1)),
  });

  test('the text that is mutated has no errors itself', async () => {
    expect(errorsOf(await loadText(EVERY_CONSTRUCT, OTHERS))).toEqual([]);
  });

  test('a mutated file gives diagnostics or modules that run', () =>
    fc.assert(fc.asyncProperty(mutated(EVERY_CONSTRUCT), expectResultOrDiagnostics), options(400)));

  test('so does a file as it is being typed', async () => {
    for (let length = 0; length < EVERY_CONSTRUCT.length; length += Math.round(5 / scale))
      await expectResultOrDiagnostics(EVERY_CONSTRUCT.slice(0, length));
  });

  test('a mutated expression gives a tree or diagnostics, never both', () =>
    fc.assert(
      fc.property(fc.oneof(mutated(EXPRESSION), fc.string({ unit: 'binary' })), (text) => {
        const { expression, diagnostics } = parseExpression(text);
        expect(expression === undefined).toBe(diagnostics.length > 0);
        expectWellFormed(diagnostics, new Map([['expression:', text]]));
      }),
      options(1000),
    ));
}
