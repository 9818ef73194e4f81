import { describe, expect, test } from 'vitest';
import { casesIn, check, expectErrors, inCheck, inModule, inRules } from '../../support/marked';

const whole = (text) => text;
const derived = (lines) =>
  `${inRules('5.1: s0 a ->min s1\n  relay: s1 a ->min s2')}ruleset S extends R {\n  ${lines}\n}`;

// prettier-ignore
describe('names', () => {
  test.each([
    ...casesIn(whole, [
      ['an unknown object', 'ruleset R {\n  states s0\n  objects token\n  s0 ⟦unknown-object:tokn⟧ ->min s0\n}', "Did you mean 'token'?",
        'ruleset R {\n  states s0\n  objects token\n  s0 token ->min s0\n}',
        'ruleset R {\n  states s0\n  objects token\n  objects tokn\n  s0 tokn ->min s0\n}'],
      ['an unknown object on one line', 'ruleset R { states s0; s0 ⟦unknown-object:e⟧_{1,2} ->min s0 }', "'e' is not declared in rule set 'R'",
        'ruleset R { states s0; objects e_{j,k}; s0 e_{1,2} ->min s0 }'],
      ['an unknown state', 'ruleset R { states wait; wait ->min ⟦unknown-state:waits⟧ }', "Did you mean 'wait'?",
        'ruleset R { states wait, waits; wait ->min waits }', 'ruleset R { states wait; wait ->min wait }'],
      ['a state joined to an object', 'ruleset R { states s0; objects a, k; ⟦unknown-state:s0ak⟧ ->min s0 }', "'s0 a k'", 'ruleset R { states s0; objects a, k; s0 a k ->min s0 }'],
      ['an unknown cell', 'module M {\n  cells center, 1\n  arcs 1 -> ⟦unknown-cell:centr⟧\n}', "Did you mean 'center'?",
        'module M {\n  cells center, 1\n  arcs 1 -> center\n}', 'module M {\n  cells center, 1, centr\n  arcs 1 -> centr\n}'],
      ['contents for a cell that does not exist', 'module M {\n  states s0\n  cell ⟦unknown-cell:7⟧: s0\n}', "no cell 7 in module 'M'",
        'module M {\n  cells 7\n  states s0\n  cell 7: s0\n}'],
      ['an unknown rule set', 'ruleset Search {}\nmodule M uses ⟦unknown-rule-set:Serch⟧ { cells 1; cell 1: s0 a }', "Did you mean 'Search'?"],
      ['a rule set to declare', 'module M uses ⟦unknown-rule-set:Q⟧ {}\n', 'no rule set', 'module M uses Q {}\n\nruleset Q {\n}\n'],
      ['a module as a rule set', 'module A {}\nmodule M uses ⟦unknown-rule-set:A⟧ {}', 'is a module'],
      ['a cycle of extends', 'ruleset A extends B {}\nruleset B extends ⟦extends-cycle:A⟧ {}', 'A extends B extends A'],
      ['a rule set that extends itself', 'ruleset A extends ⟦extends-cycle:A⟧ {}', 'A extends A'],
      ['a repeated rule set', 'ruleset A {}\nruleset ⟦repeated-declaration:A⟧ {}', 'already'],
      ['a check named as a module', 'module A {}\ncheck ⟦repeated-declaration:A⟧ { graphs up to 2 cells }', "module 'A'"],
      ['a fixed cell that a module lacks', `${inRules('4.1: s0 n_7 ->min s0')}module M uses ⟦unknown-cell:R⟧ { cells 1 }`, "Rule 4.1 of 'R' names cell 7",
        `${inRules('4.1: s0 n_7 ->min s0')}module M uses R { cells 1, 7 }`],
      ["a fixed cell in a cell's own rules", `${inRules('s0 ->min s0 (a) up 7')}module M { cells 1; cell 1 uses ⟦unknown-cell:R⟧ }`, 'cell 7'],
      ['rule sets that disagree on subscripts', `${inRules('')}module M { objects n; cells 1; cell 1 uses ⟦wrong-subscript-count:R⟧ }`, "declares 'n_j'"],
      ["contents foreign to a cell's own rule set", `ruleset O { states t }\n${inModule('cell 1 uses O\n  cell 1..2: ⟦unknown-state:s0⟧')}`, "rule set 'O'"],
    ]),
    ...casesIn(inRules, [
      ['joined objects', 's0 ⟦joined-objects:ak⟧ ->min s0', "'a k'", 'objects ak\n  s0 ak ->min s0', 's0 a k ->min s0'],
      ['joined objects with a subscript', 's0 ⟦joined-objects:aan⟧_j ->min s0', "'a a n'", 'objects aan_j\n  s0 aan_j ->min s0', 's0 a a n_j ->min s0'],
      ['a subscript that lost its level', 's0 ⟦unknown-object:nj⟧ ->min s0', "'n_j'", 's0 n_j ->min s0'],
      ['a count that lost its level', 's0 ⟦unknown-object:w2⟧ ->min s0', "'w^2'", 'objects w2\n  s0 w2 ->min s0', 's0 w^2 ->min s0'],
      ['no target state', 's1 a ->min ⟦unknown-state:k⟧', 'a state must come first', 's1 a ->min s1 k'],
      ['too few subscripts', 's0 ⟦wrong-subscript-count:e_j^2⟧ ->min s0', "2 subscripts, as 'e_{j,k}'", 's0 e_{j,k}^2 ->min s0'],
      ['too many subscripts', 's0 ->min s0 | !⟦wrong-subscript-count:a_*⟧', 'no subscripts', 's0 ->min s0 | !a'],
    ]),
    ...casesIn(derived, [
      ['an unknown label to drop', 'drop rule ⟦unknown-label:relai⟧', "Did you mean 'relay'?", 'drop rule relay'],
      ['an unknown label to replace', 'replace ⟦unknown-label:9.9.9⟧: s0 ->min s0', "no rule 9.9.9 in rule set 'R'"],
      ['an unknown label to precede', 'x before ⟦unknown-label:5.2⟧: s0 ->min s0', "'5.1'", 'x before 5.1: s0 ->min s0'],
      ['a dropped rule replaced', 'drop state s0; replace ⟦unknown-label:5.1⟧: s0 ->min s0', 'is dropped'],
      ['an unknown state to drop', 'drop state ⟦unknown-state:gone⟧', 'not declared'],
      ['an inherited label again', '⟦repeated-label:5.1⟧: s0 ->min s0', "in rule set 'R'", 'replace 5.1: s0 ->min s0', '5.1b: s0 ->min s0'],
      ['a rule replaced twice', 'replace 5.1: s0 ->min s0; replace ⟦repeated-label:5.1⟧: s0 ->min s1', 'already replaced'],
      ['an inherited state again', 'states s3, ⟦repeated-declaration:s_1⟧', "in rule set 'R'", 'states s3'],
    ]),
  ])('%s', (_, fixture) => check(fixture));
});

// prettier-ignore
describe('declarations and rules', () => {
  test.each(casesIn(inRules, [
    ['a repeated object', 'objects ⟦repeated-declaration:a_j⟧, b', 'already declared', 'objects b'],
    ['overlapping ranges', 'states ⟦repeated-declaration:s1..s5⟧', "'s1' is already"],
    ['a repeated label', 'x: s0 ->min s0; ⟦repeated-label:x⟧: s0 ->min s1', 'already a rule x', 'x: s0 ->min s0; xb: s0 ->min s1'],
    ['a declaration with a count', 'objects ⟦invalid-declaration:b^2⟧', 'no count', 'objects b'],
    ['a declaration with a cell', 'objects ⟦invalid-declaration:b_1⟧', 'names', 'objects b_j'],
    ['three subscripts', 'objects ⟦wrong-subscript-count:b_{j,k,l}⟧', 'at most 2'],
    ['a range that runs down', 'states ⟦invalid-range:s9..s5⟧', 'upwards', 'states s5..s9'],
    ['a range of two stems', 'states ⟦invalid-range:s3..t5⟧', 'only in their numbers'],
    ['max on nothing', 's0 λ ->⟦max-on-empty-left:max⟧ s1 | a', 'needs an object', 's0 λ ->min s1 | a'],
    ['min.max on nothing', 's0 ->min.⟦max-on-empty-left:max⟧ s1', 'needs an object', 's0 ->min.min s1'],
    ['a wildcard on the left', 's0 n_⟦misplaced-wildcard:*⟧ ->min s1', 'only in an inhibitor'],
    ['an inhibitor with a count', 's0 ->min s1 | !⟦counted-inhibitor:n_*^2⟧', 'no count', 's0 ->min s1 | !n_*'],
    ['a count that would be rounded', 's0 a^⟦number-too-large:9007199254740992⟧ ->min s1', '9,007,199,254,740,991'],
    ['cells in a rule set', '⟦misplaced-statement:cells 1⟧', 'belongs in a module'],
    ['a drop without a base', 'drop rule ⟦misplaced-statement:1⟧', 'inherits none'],
  ]))('%s', (_, fixture) => check(fixture));
});

// prettier-ignore
describe('modules and checks', () => {
  test.each([
    ...casesIn(inModule, [
      ['a reflexive arc', 'arcs 1 -> 2, ⟦reflexive-arc:3 -> 3⟧', 'itself', 'arcs 1 -> 2'],
      ['a symmetric arc', 'arcs 1 -> ⟦symmetric-arc:2 -> 1⟧ -> 3', 'both ways', 'arcs 1 -> 2, 1 -> 3'],
      ['a repeated arc', 'arcs 1 -> 2\n  arcs ⟦repeated-arc:1 -> 2⟧', 'from 1 to 2', 'arcs 1 -> 2'],
      ['an arc that a generator made', 'arcs ring(3), ⟦symmetric-arc:1 -> 3⟧ -> center', 'from 3 to 1', 'arcs ring(3), 3 -> center'],
      ['generators that overlap', 'arcs ring(9), ⟦repeated-arc:line(9)⟧', 'from 1 to 2'],
      ['an unknown generator', 'arcs ⟦invalid-generator:rings⟧(9); cell 9: s0', "Did you mean 'ring'?", 'arcs ring(9); cell 9: s0'],
      ['a generator short of numbers', 'arcs ⟦invalid-generator:grid(3)⟧', 'grid(rows, columns)'],
      ['a repeated cell', 'cells 4, ⟦repeated-declaration:"2"⟧', 'already declared', 'cells 4'],
      ['a nameless cell', 'cells ⟦invalid-declaration:""⟧', 'empty'],
      ['a range of names', 'cells ⟦invalid-range:x..5⟧', 'must be numbers'],
      ['a range with a hole', 'cells 5; cell ⟦unknown-cell:1..5⟧: s0', 'holds 4'],
      ['contents twice', 'cell 1..3: s0; cell ⟦repeated-cell-line:2⟧: s1', 'Cell 2 is already given'],
      ['the others twice', 'cell *: s0; cell ⟦repeated-cell-line:*⟧: s1', 'already given'],
      ['contents without a state', 'cell 1: ⟦unknown-state:n_2⟧', 'a state must come first', 'cell 1: s0 n_2'],
      ['an unknown cell as a subscript', 'cell 1: s0 n_⟦unknown-cell:j⟧', "no cell 'j'"],
      ['an unknown cell in its own rule', 's0 ->min s0 (a) up ⟦unknown-cell:"centre"⟧', '"center"', 's0 ->min s0 (a) up "center"'],
      ['a choice in step 0', 'pick step ⟦invalid-choice:0⟧ cell 1: to 2', 'step 1'],
      ['a choice of an unknown cell', 'pick step 1 cell 1: j=⟦unknown-cell:9⟧', 'no cell 9'],
      ['two cells for a variable', 'pick step 1 cell 1: j=2 ⟦invalid-choice:j⟧=3', 'A comma'],
      ['one cell for two variables', 'pick step 1 cell 1: j=2 k=⟦invalid-choice:2⟧', 'different cells'],
      ['graphs in a module', '⟦misplaced-statement:graphs up to 3 cells⟧', 'belongs in a check'],
      ['a repeated property', 'always p: 1 == 1; finally ⟦repeated-declaration:p⟧: 1 == 1', "property 'p'"],
      ['an unknown object in a property', 'always p: #⟦unknown-object:tokn⟧@1 > 0', "'token'", 'always p: #token@1 > 0'],
      ['an unknown cell in a property', 'always p: #n_1@⟦unknown-cell:centr⟧ > 0', "'center'", 'always p: #n_1@center > 0'],
      ['an unknown function', 'always p: ⟦unknown-function:neighbour⟧(1, 2)', "'neighbor'", 'always p: neighbor(1, 2)'],
      ['an object without #', 'always p: ⟦unknown-name:token⟧ > 0', 'is an object', 'always p: #token > 0'],
      ['a number as a claim', 'always p: ⟦type-mismatch:#a + 1⟧', 'a condition is needed'],
      ['a call short of arguments', 'always p: ⟦wrong-argument-count:parent(1)⟧', 'parent'],
      ['a bound that needs a cell', 'halts within ⟦no-current-cell:#a⟧ steps', 'no current cell'],
    ]),
    ...casesIn(inCheck, [
      ['an unknown pick', 'cell ⟦unknown-cell:sorce⟧: s0', 'not picked', 'cell source: s0'],
      ['a cell past every graph', 'cell t: s0 n_⟦unknown-cell:5⟧', 'No graph'],
      ['a repeated pick', 'pick u, ⟦repeated-declaration:t⟧', "pick 't'", 'pick u'],
      ['a pick named i', 'pick ⟦invalid-declaration:i⟧', 'another name'],
      ['graphs too small for the picks', 'graphs up to ⟦invalid-graphs:1⟧ cells', 'picks 2'],
      ['no graphs drawn', 'graphs random ⟦invalid-graphs:0⟧ of 5..6 cells', 'At least one'],
      ['sizes that run down', 'graphs random 5 of ⟦invalid-range:9..6⟧ cells', 'upwards', 'graphs random 5 of 6..9 cells'],
      ['a choice in a check', '⟦misplaced-statement:pick step 1 cell 1: to 2⟧', 'belongs in a module'],
    ]),
  ])('%s', (_, fixture) => check(fixture));
});

test.each([
  ['an object, a state and a variable of one name', inRules('states k; k k n_k ->min k')],
  ['a declared name that could be split', inRules('objects ak; s0 ak ->min s0')],
  ['names that differ in case', inRules('objects A; states S0')],
  ['the largest count', inRules('s0 a^9007199254740991 ->min s0')],
  ['min on nothing, and max.min', inRules('s0 ->min s1; s0 ->max.min s1')],
  ['a fixed cell in a rule set that no module uses', inRules('s0 n_99 ->min s0')],
  [
    'a fixed cell in a rule that the module drops',
    `${inRules('1: s0 n_99 ->min s0')}module M uses R { drop rule 1 }`,
  ],
  ['one label in two rule sets', `${inRules('1: s0 ->min s0')}ruleset S { states s0; 1: s0 ->min s0 }`],
  ['a module named as its rule set', `${inRules('')}module R uses R {}`],
  ['a cycle of three arcs', inModule('arcs 1 -> 2 -> 3 -> 1')],
  ['two rule sets with one object', `${inRules('')}${inModule('cell 1 uses R: s1 n_2')}`],
  [
    "a property of an object of a cell's own rule set",
    `ruleset O { objects b }\n${inModule('cell 1 uses O; always p: #b == 0')}`,
  ],
  ['an empty file', ''],
])('there is no error in %s', (_, text) => expectErrors(text));

test('a repeat links to the first', async () => {
  const [error] = await expectErrors(inModule('arcs 1 -> 2\n  arcs 3 -> ⟦symmetric-arc:2 -> 1⟧'));
  expect(error.related).toMatchObject([
    { source: { start: { line: 4, character: 7 }, end: { line: 4, character: 13 } } },
  ]);
});
