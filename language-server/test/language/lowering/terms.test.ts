import { describe, expect, test } from 'vitest';
import { ruleSource, objectsSource, decisionSource, statements } from '#engine/notation/source';
import { parseExpression } from '#language-server/language/loading/load';
import { randomTermModule } from '../../../../engine/test/support/term-arbitraries';
import { loadValid, meaningOf, withTerms } from '../../support/marked';

const moduleOf = async (lines) => (await loadValid(withTerms(lines))).modules[0];
const ruleOf = async (line) => (await moduleOf(line)).ruleSet.rules[0];

test('a rule has its parts, variables, braces, comparisons and groups', async () => {
  const X = { kind: 'variable', name: 'X', count: 1 };
  const Y = { kind: 'variable', name: 'Y', count: 1 };
  const units = (count) => ({ kind: 'units', count });
  const object = (name, ...parts) => ({ name, subscripts: [], count: 1, parts });
  expect(
    meaningOf(await ruleOf('s0 t(X^2 a){3} ->+ s1 t(X^2 a){} | x(_) (X < 2) !(y(Y) (Y != X))')),
  ).toMatchObject({
    kind: 'p',
    from: 's0',
    left: [
      object(
        't',
        {
          items: [
            { ...X, count: 2 },
            { kind: 'object', name: 'a', subscripts: [], count: 1 },
          ],
        },
        { items: [units(3)], braces: true },
      ),
    ],
    mode: '+',
    to: 's1',
    right: [object('t', expect.anything(), { items: [], braces: true })],
    messages: [],
    promoters: [object('x', { items: [{ ...X, name: '_' }] })],
    inhibitors: [],
    comparisons: [{ left: [X], operator: '<', right: [units(2)] }],
    groups: [
      { objects: [object('y', { items: [Y] })], comparisons: [{ left: [Y], operator: '!=', right: [X] }] },
    ],
  });
});

test.each([
  ['s0 x(0) x(λ) x(a^0) →1s1', 's0 x() x() x() ->1 s1'],
  ['s0 x(1^5 2^{3}) ->+ s1', 's0 x(5 6) ->+ s1'],
  ['s0 x(a _ a 1_ _^2) ->1 s1', 's0 x(a _ a 1 _ _^2) ->1 s1'],
  ['s0 x(n_j _ e_{j,k}) ->1 s1 | !x(n_* e_*)', 's0 x(n_j _ e_{j,k}) ->1 s1 | !x(n_* e_{*,*})'],
  ['s0 x(X) ->1 s1 t(X)(1)(a) up repl', 's0 x(X) ->1 s1 t(X)(1) (a) up repl'],
  ['s0 x(X) ->1 s1 y(X)(m_i(X)^2) ↕ repl', 's0 x(X) ->1 s1 y(X) (m_i(X)^2) both repl'],
  ['s0 x(X Y) ->1 s1 |(X⊆Y)(X ⊂ Y) (X ≠ λ) (X==)', 's0 x(X Y) ->1 s1 | (X <= Y) (X < Y) (X != λ) (X == λ)'],
  ['s0 x(X Y) ->1 s1 | (X > Y 1) (X >= Y)', 's0 x(X Y) ->1 s1 | (Y 1 < X) (Y <= X)'],
  ['s0 x(X) ->1 s1 | ¬(X < 2) !(a^2 n_k)', 's0 x(X) ->1 s1 | !((X < 2)) !(a^2 n_k)'],
  ['s0 t(1 a 1 _){y(X)} ->+ s1 t(_ a 2){X}', 's0 t(1 a 1 _){y(X)} ->+ s1 t(_ a 2){X}'],
  ['s0 x{} ->+ s1 x{1} | y(_)', 's0 x{} ->+ s1 x{1} | y(_)'],
  ['s0 x(Δ) ->1 s1 y(Δ)', 's0 x(Δ) ->1 s1 y(Δ)'],
])('%s is %s', async (written, meant) => expect(ruleSource(await ruleOf(written))).toBe(meant));

test('a capital name is a variable only if no object of that shape is declared', async () => {
  const { left } = await ruleOf('objects A, B(); s0 x(A B B()) ->1 s1');
  expect(left[0].parts[0].items.map(({ kind }) => kind)).toEqual(['object', 'variable', 'object']);
});

test('one name with different numbers of parts is different objects', async () => {
  const { ruleSet, setups } = await moduleOf('objects x, x_j()(); cell 1: s0 x x(2 x) x_center(1)(m_i())^3');
  const named = ruleSet.objects.filter(({ name }) => name === 'x');
  expect(named.map(({ partCount }) => partCount)).toEqual([1, undefined, 2]);
  expect(objectsSource(setups.get(0).contents)).toBe('x x(2 x) x_"center"(1)(m_i())^3');
});

test('a choice gives multisets to variables', async () => {
  const { script } = await moduleOf('pick step 1 cell 2: j=3 X=(a 1 n_i a 1 y(n_center)) #2, #3, Y=()');
  expect(script[0].decisions.map(decisionSource)).toEqual(['j=3 X=(2 a^2 n_2 y(n_center)) #2', '#3', 'Y=()']);
});

test('any rules with terms that are printed read back the same', async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const { states, objects, rules: drawn } = randomTermModule(seed).ruleSet;
    // The language refuses `max` with only empty braces, since it would apply without end.
    const rules = drawn.map((rule) =>
      rule.left.every((object) => objectsSource([object]).includes('{}'))
        ? { ...rule, mode: rule.mode.replace('max', 'min') }
        : rule,
    );
    const declared = objects.map(({ name, parameters, partCount = 0 }) =>
      [name, ['', '_j', '_{j,k}'][parameters.length], '()'.repeat(partCount)].join(''),
    );
    const lines = [
      ...statements('states', states),
      ...statements('objects', declared),
      ...rules.map(ruleSource),
    ];
    const { ruleSets } = await loadValid(`ruleset R {\n${lines.join('\n')}\n}`);
    expect(ruleSets[0].rules.map(ruleSource)).toEqual(rules.map(ruleSource));
  }
});

describe('in an expression', () => {
  test('a count has parts, and other brackets are still brackets', () => {
    const { left, right } = parseExpression('#m_*(_)(1 X a)@j*(2)').expression;
    expect(objectsSource([{ ...left.object, count: 1 }])).toBe('m_*(_)(1 X a)');
    expect(left.at).toEqual({ kind: 'variable', name: 'j' });
    expect(right).toMatchObject({ kind: 'number', value: 2 });
  });

  test.each([
    ['#x{1}', 'misplaced-braces'],
    ['#x(a^n)', 'syntax-error'],
    ['#x(9007199254740992)', 'number-too-large'],
  ])('%s is refused', (text, code) =>
    expect(parseExpression(text)).toEqual({ diagnostics: [expect.objectContaining({ code })] }),
  );

  test.each(['state', 'not', 'all', 'sum', 'or', 'step', 'i', 'fair'])(
    'acyclic takes an object named %s',
    async (name) => {
      const { file } = await loadValid(withTerms(`objects ${name}_j; always p: acyclic(${name})`));
      expect(
        file.occurrences.filter(({ symbol }) => symbol.kind === 'object' && symbol.name === name),
      ).toHaveLength(2);
    },
  );
});

describe('the symbols', () => {
  /** Each name of the line with the number of its symbol, and `!` where it is declared. */
  async function symbolsOf(line, kind) {
    const text = withTerms(line);
    const { occurrences } = (await loadValid(text)).file;
    const own = occurrences.filter(
      ({ node, symbol }) => symbol.kind === kind && node.$start >= text.indexOf(line),
    );
    const symbols = [...new Set(own.map(({ symbol }) => symbol))];
    const mark = ({ symbol, declares }) =>
      `${symbol.shape}${symbol.isMultiset ? '*' : ''}${symbols.indexOf(symbol)}${declares ? '!' : ''}`;
    return own.map(mark).join(' ');
  }

  test.each([
    ['s0 x{Y} ->+ s1 x{Y} | y(Y)', 'Y*0 Y*0 Y*0!'],
    ['s0 x(X) ->1 s1 | !y(X Y) !(y(Y) (Y < X)) !t(Y)(Y)', 'X*0! X*0 Y*1! Y*2! Y*2 X*0 Y*3! Y*3'],
    ['s0 m_j(n_k) ->1 s1 | !(n_k n_l) !(n_l)', 'j0! k1! k1 l2! l3!'],
    ['always p: #t(X)(X) == #x(X)', 'X*0! X*0 X*1!'],
  ])('of the variables in %s are %s', async (line, expected) =>
    expect(await symbolsOf(line, 'variable')).toBe(expected),
  );

  test('of objects go by shape, at any depth', async () =>
    expect(await symbolsOf('objects x; s0 x x(x x()) ->1 s1; always p: #y(x) > 0', 'object')).toBe(
      'x0! x0 x()1 x0 x()1 y()2 x0',
    ));
});
