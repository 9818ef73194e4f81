import { describe, expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { applied, casesIn, check, inModule, inRules, loadValid, meaningOf } from '../../support/marked';

const RULES = 'ruleset R {\n  states s0, s1\n  objects café, n_j // où\n  1: s0 café ->min s1 | ¬n_*\n}\n';
const MODULE = 'import "r.pmod"\nmodule M uses R {\n  cells 1, "Zoë",\n    2\n  cell "Zoë": s0 café\n}\n';
const marked = (encoding) => (text) => Buffer.from(`\ufeff${text}`, encoding);

describe('a file and its import mean the same when saved', () => {
  test.each([
    ['with a byte-order mark', marked('utf8')],
    ['with a byte-order mark left in an editor’s text', (text) => `\ufeff${text}`],
    ['as UTF-16 LE', marked('utf16le')],
    ['as UTF-16 BE', (text) => marked('utf16le')(text).swap16()],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR', (text) => text.replaceAll('\n', '\r')],
    ['with tabs', (text) => text.replaceAll(' ', '\t')],
    ['with no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
    ['with thin and zero-width spaces', (text) => text.replaceAll('  ', '\u2009\u200b')],
    ['without a last line break', (text) => text.trimEnd()],
    ['with decomposed accents', (text) => text.replace(/café|Zoë/, (word) => word.normalize('NFD'))],
  ])('%s', async (_, save) => {
    const clean = await loadValid(MODULE, { 'r.pmod': RULES });
    const saved = await loadValid(save(MODULE), { 'r.pmod': save(RULES) });
    expect(meaningOf(saved.modules)).toEqual(meaningOf(clean.modules));
    expect(saved.modules[0].ruleSet.rules[0].source.start.line).toBe(3);
  });
});

// prettier-ignore
test.each([
  ...casesIn(inRules, [
    ['a lowered state number', 's⟦pasted-character:₀⟧ ->min s1', 'Unicode subscript', 's_0 ->min s1'],
    ['a lowered variable', 's0 n⟦pasted-character:ⱼ⟧a ->min s1', "Write '_j'", 's0 n_j a ->min s1'],
    ['two lowered cells', 's0 e⟦pasted-character:₁,₂⟧ ->min s1', 'subscript', 's0 e_{1,2} ->min s1'],
    ['a raised count', 's0 a⟦pasted-character:¹²⟧ ->min s1', 'superscript', 's0 a^12 ->min s1'],
    ['a lowered mode', 's0 a →⟦pasted-character:ₘᵢₙ⟧ s1', 'subscript', 's0 a →min s1'],
    ['a lowered target', 's0 n_j →min s1 (a)↕⟦pasted-character:ⱼ⟧', 'subscript', 's0 n_j →min s1 (a)↕ j'],
    ['an en dash in the arrow', 's0 a ⟦pasted-character:–>⟧min s1', 'arrow', 's0 a ->min s1'],
    ['a long arrow', 's0 a ⟦pasted-character:⟶⟧min s1', 'arrow', 's0 a ->min s1'],
    ['a mathematical letter', 's0 ⟦pasted-character:𝑎⟧ ->min s1', 'typographic letters', 's0 a ->min s1'],
    ['a curly prime', "objects a'; s0 ⟦pasted-character:a’⟧ ->min s1", 'prime', "objects a'; s0 a' ->min s1"],
    ['a soft hyphen in a name', 's0 ⟦pasted-character:to\u00adken⟧ ->min s1', 'invisible', 's0 token ->min s1'],
    ['an ellipsis', 'states s3⟦pasted-character:…⟧s5', 'symbol', 'states s3..s5'],
  ]),
  ...casesIn(inModule, [
    ['curly quotes', 'cells ⟦pasted-character:“New York”⟧', 'curly quotes', 'cells "New York"'],
    ['one curly quote', 'cells ⟦pasted-character:"New York”⟧', 'curly quotes', 'cells "New York"'],
    ['single quotes', "cells ⟦pasted-character:'New York'⟧", 'single quotes', 'cells "New York"'],
    ['an en dash in a range', 'cells 4⟦pasted-character:–⟧6', 'dash', 'cells 4..6'],
    ['a minus sign', 'always p: #a > ⟦pasted-character:−⟧1', 'dash', 'always p: #a > -1'],
    ['a comparison sign', 'always p: #a ⟦pasted-character:≤⟧ 1', "Write '<='", 'always p: #a <= 1'],
  ]),
])('%s gets one error and a fix', (_, fixture) => check(fixture));

test('all the fixes of a rule in the paper’s notation apply at once', async () => {
  const text = inRules('s₀ a nⱼ →min s₁ w² e₁,₂ (nᵢ)↕ⱼ');
  const { diagnostics } = await loadText(text, {}, { warnings: false });
  const fixed = applied(
    text,
    diagnostics.flatMap(({ fixes }) => fixes[0].edits),
  );
  const plain = await loadValid(inRules('s0 a n_j ->min s1 w^2 e_{1,2} (n_i) both j'));
  expect(meaningOf((await loadValid(fixed)).ruleSets)).toEqual(meaningOf(plain.ruleSets));
});

test('comments and quoted names keep their typography', async () => {
  const { modules } = await loadValid('// s₀ – “start”\nmodule M { cells "A–B ₂ “x”" }');
  expect(modules[0]).toMatchObject({ description: 's₀ – “start”', structure: { cells: ['A–B ₂ “x”'] } });
});

test('a fix keeps the line ends of the file', () =>
  check({
    text: 'ruleset R {\r\n\tstates s0 // start\r\n\ts0 ⟦unknown-object:a⟧ ->min s0\r\n}',
    fixed: 'ruleset R {\r\n\tstates s0 // start\r\n\tobjects a\r\n\ts0 a ->min s0\r\n}',
  }));
