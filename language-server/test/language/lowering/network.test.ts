import { expect, test } from 'vitest';
import { loadText } from '#language-server/language/loading/load';
import { formatText } from '#language-server/language/formatting/format-text';
import { parseExpression } from '#language-server/language/lowering/formulas';
import { casesIn, check, inCheck, inModule, inRules, loadValid, meaningOf } from '../../support/marked';

const moduleOf = async (lines) => meaningOf((await loadValid(inModule(lines))).modules[0]);

test('the lines of a network', async () => {
  expect(
    await moduleOf(
      'objects p_j\n  neighbors n_j; parents p_k; children p_j\n  asynchronous fifo\n  crashes up to 2',
    ),
  ).toMatchObject({
    known: [
      { way: 'both', name: 'n' },
      { way: 'up', name: 'p' },
      { way: 'down', name: 'p' },
    ],
    delays: { isFifo: true },
    crashes: { most: 2 },
  });
});

test('a check inherits the network, and may replace its delays and crashes', async () => {
  const base = inCheck('neighbors n_j; asynchronous fifo; crashes up to 1');
  const { checks } = await loadValid(
    `${base}check D extends C {}\ncheck E extends C { asynchronous; crashes up to 2 }`,
  );
  expect(
    meaningOf(checks).map(({ known, delays, crashes }) => [known.length, delays.isFifo, crashes.most]),
  ).toEqual([
    [1, true, 1],
    [1, true, 1],
    [1, false, 2],
  ]);
});

test('the most crashes may be a picked number', async () => {
  expect((await moduleOf('pick f = 2; crashes up to f')).crashes.most).toBe(2);
  const { checks } = await loadValid(`${inCheck('pick f in 0..3; crashes up to f')}check D extends C {}`);
  expect(meaningOf(checks).map(({ crashes }) => crashes)).toEqual(Array(2).fill({ most: 3, pick: 'f' }));
});

test('deliveries and crashes are picked', async () => {
  const { script, deliveries } = await moduleOf(`arcs 1 -> 2 -> 3
  pick step 4 deliver 2 -> 3,
    1 -> 2 #2, 2 -> 1
  asynchronous; crashes up to 1
  pick step 1 cell 2: crash=3, crash, to 3`);
  expect(deliveries).toEqual([
    {
      step: 4,
      packets: [
        { from: '2', to: '3' },
        { from: '1', to: '2', nth: 2 },
        { from: '2', to: '1' },
      ],
    },
  ]);
  expect(script[0].decisions).toEqual([
    { kind: 'instance', bindings: [{ variable: 'crash', id: '3' }] },
    { kind: 'crash' },
    { kind: 'receiver', id: '3' },
  ]);
});

test.each(['min', 'max', 'count'])('%s goes over cells, and binds as sum does', (quantifier) => {
  expect(parseExpression(`${quantifier} j: #a@j + 1 < 3`).expression).toMatchObject({
    operator: '<',
    left: { kind: 'quantified', quantifier, variable: 'j', body: { operator: '+' } },
  });
});

test("a counted 'not' ends where the count does", () => {
  expect(parseExpression('count j: not crashed@j > 1').expression).toMatchObject({
    operator: '>',
    left: { quantifier: 'count', body: { operator: 'not', operand: { kind: 'picked' } } },
  });
});

test.each('neighbors parents children asynchronous fifo crashes crash deliver count'.split(' '))(
  "'%s' is still a name",
  async (word) => {
    const { ruleSet, setups, properties, ...rest } = await moduleOf(`states ${word}; objects ${word}
  ${word}: ${word} n_j ->min
    ${word} n_j
  cell 1:
    ${word} ${word}
  always ${word}: state == ${word} and (#${word} > 0) or state ==
    ${word}`);
    expect(ruleSet.rules).toMatchObject([{ label: word, from: word, to: word }]);
    expect(setups[0][1]).toMatchObject({ state: word, contents: [{ name: word }] });
    expect(properties).toHaveLength(1);
    expect(Object.keys(rest)).toEqual(['name', 'structure', 'script']);
  },
);

test('they are formatted', () => {
  expect(formatText('module M {\nneighbors  n _ j\npick step 4 deliver 2->3 ,1->3# 2\n}')).toBe(
    'module M {\n  neighbors n_j\n  pick step 4 deliver 2 -> 3, 1 -> 3 #2\n}\n',
  );
});

test.each([
  ...casesIn(inRules, [
    ['in a rule set', '⟦misplaced-statement:parents n_j⟧', "'parents' belongs in a module"],
  ]),
  ...casesIn(inModule, [
    ['no subscript', 'neighbors ⟦invalid-declaration:n⟧', 'with a variable', 'neighbors n_j'],
    ['a cell for the variable', 'children ⟦invalid-declaration:n_2⟧', "'children n_j'"],
    ['an unknown object', 'neighbors ⟦unknown-object:zz⟧_j'],
    ['an object without subscripts', 'neighbors ⟦wrong-subscript-count:a_j⟧'],
    ['the same twice', 'neighbors n_j; ⟦repeated-declaration:neighbors n_k⟧'],
    ['two kinds of delay', 'asynchronous; ⟦repeated-declaration:asynchronous fifo⟧', 'at most one'],
    ['no bound', 'crashes ⟦syntax-error:2⟧', "Expected 'up'"],
    ['no delays', '⟦invalid-choice:pick step 1 deliver 1 -> 2⟧', "says 'asynchronous'"],
    ['no crashes', 'pick step 1 cell 1: ⟦invalid-choice:crash⟧', "says 'crashes up to 1'"],
    ['a choice after a crash', 'crashes up to 1; pick step 1 cell 1: crash, ⟦invalid-choice:j=2⟧'],
    ['packet 0', 'asynchronous; pick step 1 deliver 1 -> ⟦unknown-cell:7⟧ #⟦invalid-choice:0⟧'],
    ['a bound that is not picked', 'crashes up to ⟦invalid-declaration:f⟧', "'pick f in 0..2'"],
  ]),
  ...casesIn(inCheck, [
    ['a cell for a bound', 'pick f; crashes up to ⟦invalid-declaration:f⟧'],
    ['a bound for each cell', 'pick each f in 0..1; crashes up to ⟦invalid-declaration:f⟧'],
  ]),
])('%s', (_, it) => check(it));

const codesOf = async (text) => (await loadText(text)).diagnostics.map(({ code }) => code);

test('a known neighbor supplies its object', async () => {
  const text = (line) => `module M {
  states s0, s1; objects n_j
  s0 n_j n_k ->min s1
  arcs complete(3); ${line}
}`;
  expect(await codesOf(text(''))).toEqual(['nothing-applies']);
  expect(await codesOf(text('neighbors n_j'))).toEqual([]);
  expect(await codesOf(text('neighbors n_j').replace('module', 'check'))).toEqual([]);
});

test('a rule that only a delay lets apply is alive', async () => {
  // In step, the `a` has come before the `b` that takes the receiver on to s1.
  const text = (line) => `module M {
  states s0, s1, first, second, done; objects a, b
  first  ->min second (a) down repl
  second ->min done   (b) down repl
  s0 a   ->min done
  s0 b   ->min s1
  s1 a   ->min done
  arcs line(2); cell 1: first; ${line}
}`;
  expect(await codesOf(text(''))).toEqual(['object-never-supplied']);
  expect(await codesOf(text('asynchronous'))).toEqual([]);
});

test('a rule that only a crash lets apply is alive', async () => {
  const text = (line) => `module M {
  states s0, s1, alone, sender, done; objects a
  sender ->min done (a) down repl
  s0     ->min s1
  s1 a   ->min done
  s1     ->min alone
  alone  ->min done
  arcs line(2); cell 1: sender; ${line}
}`;
  expect(await codesOf(text(''))).toEqual(['unreachable-rule']);
  expect(await codesOf(text('crashes up to 1'))).toEqual([]);
});

test('a delivery that does not fit is stale', async () => {
  const text = (packet) => `module M {
  states s0, s1; objects a
  s0 a ->min s1 (a) down repl
  arcs line(2); cell 1: s0 a; asynchronous
  pick step 2 deliver ${packet}
}`;
  expect(await codesOf(text('1 -> 2'))).toEqual([]);
  expect(await codesOf(text('2 -> 1'))).toEqual(['stale-pick']);
});
