// Our lexer and tree builder stand in for Langium's. The lexer is held to the grammar's keywords and terminals. The
// builder is held to Langium's own, which reads the tokens of our lexer: no stock lexer can tell a label by its place.
import { readdirSync, readFileSync } from 'node:fs';
import * as langium from 'langium';
import { expect, test } from 'vitest';
import { RESERVED_WORDS } from '#engine/notation/source';
import { PmodTerminals, reflection } from '#language-server/generated/ast';
import { PmodGrammar } from '#language-server/generated/grammar';
import { PmodGeneratedModule, PmodGeneratedSharedModule } from '#language-server/generated/module';
import { keywordsOf } from '#language-server/language/syntax/grammar';
import { PmodLexer } from '#language-server/language/syntax/lexer';
import { expectedAfter, parseFile, treeSoFar } from '#language-server/language/syntax/parse';
import { tokensOf } from '#language-server/language/syntax/scanner';
import { EVERY_CONSTRUCT } from '../../support/every-construct';
import { loadValid } from '../../support/marked';

const samples = readdirSync('samples', { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.pmod'),
);
const keywords = langium.AstUtils.streamAllContents(PmodGrammar())
  .filter(langium.GrammarAST.isKeyword)
  .map(({ value }) => value)
  .distinct()
  .toArray();
const tree = (node) =>
  JSON.parse(
    JSON.stringify(node, (key, value) => (key.startsWith('$') && key !== '$type' ? undefined : value)),
  );

const shared = langium.inject(
  langium.createDefaultSharedCoreModule(langium.EmptyFileSystem),
  PmodGeneratedSharedModule,
);
const langiumsParser = langium.inject(langium.createDefaultCoreModule({ shared }), PmodGeneratedModule, {
  parser: {
    Lexer: ({ Grammar }) => new PmodLexer(Grammar),
    // The scanner has already taken the quotes and escapes off a string.
    ValueConverter: () => ({ convert: (text) => text }),
  },
}).parser.LangiumParser;

function expectLangiumsTree(text, name = text) {
  const { value, parserErrors } = langiumsParser.parse(text);
  expect(parserErrors, name).toEqual([]);
  expect(tree(parseFile('file:///sample.pmod', text).root), name).toEqual(tree(value));
}

test('each sample has the tree that Langium’s builder makes of our tokens for the whole file', () => {
  expect(samples.length).toBeGreaterThan(2);
  for (const path of samples) expectLangiumsTree(readFileSync(`samples/${path}`, 'utf8'), path);
});

test('so has a text with every type of node', () => {
  const text = `${EVERY_CONSTRUCT}
check E uses R {
  pick V: 1..3 distinct of v(1..3 one^{0..2}), one
  load r(from)(to) from "net.csv" encoding "latin1" into column from
  result objects v(_), one; result (#one); confluent
  finally least: all v(A)@1: A == initially(min r(B)(_): max m_*(C): pow(B, C))
}`;
  expectLangiumsTree(text);
  const nodes = langium.AstUtils.streamAst(parseFile('file:///every.pmod', text).root);
  const concrete = Object.keys(reflection.types).filter(
    (type) => reflection.getAllSubTypes(type).length === 1,
  );
  expect([...nodes.map(({ $type }) => $type).distinct()].sort()).toEqual(concrete.sort());
});

test('the scanner reads every keyword of the grammar as one token', () => {
  for (const keyword of keywords) expect(tokensOf(keyword).map(({ text }) => text)).toEqual([keyword]);
});

test.each([
  ['NAME', 'word', ["a'", 'cellA', 'cellé', 'λx', 'Ωμέγα', '細胞2', 'e\u0301']],
  ['NUMBER', 'number', ['0', '007', '9007199254740993']],
  ['STRING', 'string', ['""', '"a \\" b"', '"// λ"']],
  ['COMMENT', 'comment', ['// a', '/* a\n * b */', '/**/']],
])('the scanner and the grammar agree on %s', (terminal, kind, images) => {
  for (const image of images) {
    expect(PmodTerminals[terminal].exec(image)[0]).toBe(image);
    expect(tokensOf(image)).toMatchObject([{ kind, image }]);
  }
});

test('every keyword that is not reserved can name a state, object, variable, cell, label and rule set', async () => {
  const soft = keywords.filter((word) => /^[a-z]/.test(word) && !RESERVED_WORDS.has(word));
  expect(soft).toContain('before');
  for (const w of [...soft, 'one', 'repl', 'constructor', 'toString']) {
    const { modules } = await loadValid(`
      ruleset ${w} { states ${w}; objects ${w}, n_j; ${w}: ${w} ${w} n_${w} ->min ${w} ${w} (${w}) up repl | !${w} }
      module ${w} uses ${w} {
        x before ${w}: ${w} ${w} ${w} ->max ${w}
        cells ${w}, 1; arcs ${w} -> 1; cell ${w} uses ${w}: ${w} ${w} n_${w}
        pick step 1 cell ${w}: ${w}=${w}, to ${w}
        always ${w}: #${w}@${w} >= 0
      }`);
    expect(modules[0].ruleSet.rules.map(({ label }) => label)).toEqual(['x', w]);
    expect(modules[0].structure.cells).toEqual([w, '1']);
  }
});

test('the reserved words start statements', () => {
  const starters = [...keywordsOf('PmodFile'), ...keywordsOf('Statement')];
  expect(starters).toEqual(expect.arrayContaining([...RESERVED_WORDS]));
});

test('the grammar says what can follow an unfinished statement, and where it would stand', () => {
  const after = (text) =>
    expectedAfter(tokensOf(text)).map(({ token, path }) => `${token} ${path.at(-2) ?? ''}`.trim());
  expect(after('drop')).toEqual(['state', 'rule']);
  expect(after('s0 a ->min s1 (a)')).toEqual(
    ['up', 'down', 'both', '↑', '↓', '↕'].map((way) => `${way} Message.way`),
  );
  expect(after('s0 e_{j,')).toContain('NAME Term.subscripts');
  expect(treeSoFar(tokensOf('s0 a e_{j,')).map(({ $type }) => $type)).toEqual(
    expect.arrayContaining(['RuleLine', 'RuleBody', 'Term']),
  );
});
