// A fixture marks with « » exactly where its code must fire. One without marks must not draw it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { loadFile } from '#language/node';
import { warningsAcross, warningsOf } from '#language-server/language/warnings/warnings';
import { edited } from '../../support/editor';

const DECLARATIONS = 'states s0, s1, s2\nobjects a, b, c, n_j, q_j, e_{j,k}';
const ruleSet = (rules) => `ruleset R {\n${DECLARATIONS}\n${rules}\n}\n`;
/** Its cell 4 takes one step, since a module that takes none has a warning of its own. */
const module = (lines, name = 'M', uses = 'R') =>
  `module ${name} uses ${uses} {\ncells 1..4\n${lines}\ncell 4 uses Busy${name}\n}\nruleset Busy${name} { states on, off; on ->min off }\n`;
const used = (rules, lines = 'cell 1: s0 a') => ruleSet(rules) + module(`arcs 1 -> 2 -> 3\n${lines}`);
const check = (lines) => `check C uses R {\ngraphs up to 3 cells\npick s\n${lines}\n}\n`;

async function findings(code, marked, { errors = false } = {}) {
  const text = marked.replace(/[«»]/g, '');
  const loaded = await loadText(text, {}, { warnings: false });
  expect(errorsOf(loaded).length > 0, JSON.stringify(errorsOf(loaded))).toBe(errors);
  const found = warningsOf(loaded).filter((finding) => finding.code === code);
  const marks = found.flatMap(({ source: { start, end } }) => [
    { range: { start, end: start }, newText: '«' },
    { range: { start: end, end }, newText: '»' },
  ]);
  expect(edited(text, marks)).toBe(marked);
  return { found, text, loaded };
}

function fixtures(code, cases) {
  describe(code, () => it.each(Object.entries(cases))('%s', (_, marked) => findings(code, marked)));
}

fixtures('unreachable-state', {
  'no way in': used('s1 a ->min s0').replace('s1,', '«s1»,'),
  'only through a rule that lacks an object': used('s0 b ->min s1').replace('s1,', '«s1»,'),
  'only through a shadowed rule': used('s0 a ->min s0 b\ns0 a ->min s1').replace('s1,', '«s1»,'),
  'inside a range': 'module M { states «s0..s2»; s1 ->min s2; s0 ->min s2; cells 1 }',
  'at the end of a range': 'module M { states s0..«s1»; s1 ->min s0; s0 ->min s0; cells 1 }',
  'reached only under the base': `${used('1: s0 a ->min s1')}ruleset D extends R { drop rule 1; «s1» ->min s0 }\n${module('', 'N', 'D')}`,
  'not when a rule leads there': used('s0 a ->min s1\ns1 ->min s2'),
  'not when a cell starts there': used('s1 a ->min s0', 'cell 2: s1'),
  'not when another module gets there': used('s0 b ->min s1') + module('cell *: s0 b', 'N'),
  'not when a pick falls on a cell with a line of its own':
    ruleSet('s1 a b ->min s2\ns2 ->min s2') + check('cell s: s0 a\ncell 1: s1 b'),
  'not when a check gets there': used('s0 b ->min s1') + check('cell s: s0 b'),
  'not without a user': ruleSet('s1 a ->min s0'),
});

fixtures('unreachable-rule', {
  'a state that no run gets to': used('s0 a ->min s0 (b) up repl\ns0 b ->min s1\n«s1 ->min s2»'),
  'not when some choice gets there': used(
    's0 a ->min s0 (b) both one\ns0 b c ->min s1\ns1 ->min s2',
    'cell 2: s0 a; cell 3: s0 c',
  ),
  'not when a check may get there':
    used('s0 a ->min s0 (b) up repl\ns0 b ->min s1\ns1 ->min s2') + check('cell s: s0 a'),
  'each rule of the state': used('«1: s1 a ->min s0» // why\n«s1 b ->min s1»\ns0 a ->min s0'),
  'not without a user': ruleSet('s1 a ->min s0'),
});

fixtures('object-never-supplied', {
  'on the left': used('s0 a «n_j^2» ->min s0'),
  'after a term without copies': used('s0 c^0 «b» ->min s0'),
  'in a promoter': used('s0 a ->min s0 | !c «b»'),
  'in a circle': used('s0 «b» ->min s0 c\ns0 «c» ->min s0 b'),
  'made only in a later state': used('s0 «b» ->min s0\ns0 a ->min s1 b'),
  'only with another cell': used('s0 «n_2» ->min s0\ns0 n_3 ->min s0', 'cell 1: s0 n_3'),
  'sent where there is no arc':
    ruleSet('s0 a ->min s0 (b) both repl\ns0 «b» ->min s0') + module('cell 1: s0 a'),
  'too few copies': used('s0 «a^3» ->min s1\ns0 a ->min s0', 'cell 1: s0 a^2'),
  'objects that never meet': used(
    's0 a ->min s1 b\ns0 c ->min s2\ns2 ->min s1 a\n«s1 a b ->min s0»',
    'cell 1: s0 a; cell 2: s0 c',
  ),
  'consumed on the way': used('s0 a ->max s1\ns1 «a» ->min s2', 'cell 1: s0 a^5'),
  'not when min leaves a copy': used('s0 a ->min s1\ns1 a ->min s2', 'cell 1: s0 a^2'),
  'not when mail brings more copies': used('s0 a^3 ->min s1\ns0 a ->min s0 (a) both repl'),
  'in a check': ruleSet('s0 «b» ->min s0') + check('cell s: s0 a'),
  'beside an unused extension': `${used('s0 «b» ->min s0')}ruleset D extends R { s0 a ->min s0 b }`,
  'not when it is sent': used('s0 b ->min s0\ns0 a ->min s1 (b) down repl'),
  'not when it is carried along': used('s0 a ->min s1\ns1 b ->min s1', 'cell 1: s0 a b'),
  'not when i may be that cell': used('s0 n_2 ->min s0', 'cell *: s0 n_i'),
  'not for an inhibitor': used('s0 a ->min s0 | !b'),
  'not when a used extension supplies it': `${used('s0 b ->min s0')}ruleset D extends R { s0 a ->min s0 b }\n${module('cell 1: s0 a', 'N', 'D')}`,
  'not when another rule set sends it': `${used('s0 b ->min s0', 'cell 1 uses O')}ruleset O { states t; objects b; t ->min t (b) down repl }`,
  'not without a user': ruleSet('s0 b ->min s0'),
});

fixtures('shadowed-rule', {
  'another target state': ruleSet('s0 a ->min s1\n«s0 a b ->min s2»'),
  'an empty left side': ruleSet('s0 ->min s1\n«s0 a ->min s2»'),
  'max takes the objects': ruleSet('s0 a ->max s1\n«s0 a^2 ->min s1»'),
  'the general before the special': ruleSet('s0 n_j ->min s1\n«s0 n_i ->min s2»\n«s0 n_2 ->min s0»'),
  'other variable names': ruleSet('s0 e_{j,k} ->min s1\n«s0 e_{k,h} a ->min s2»'),
  'a promoter': ruleSet('s0 a ->min s1 | b\n«s0 b ->min s2 | a»'),
  'the same inhibitor': ruleSet('s0 n_j ->min s1 | !q_j\n«s0 n_k a ->min s2 | !q_*»'),
  'an inherited rule': `${ruleSet('s0 a ->min s1')}ruleset D extends R { «s0 a ->min s2» }`,
  'for what the cells hold': used('s0 a ->min s1\n«s0 b ->min s2»', 'cell 1: s0 a b'),
  'not the special before the general': ruleSet('s0 n_i ->min s1\ns0 n_j ->min s2'),
  'not with fewer copies': ruleSet('s0 a a ->min s1\ns0 a ->min s2'),
  'not in another state': ruleSet('s0 a ->min s1\ns1 a ->min s2'),
  'not when a used extension drops the first': `${used('1: s0 a ->min s1\ns0 a ->min s2')}ruleset D extends R { drop rule 1 }\n${module('cell 1: s0 a', 'N', 'D')}`,
});

describe('a last rule that only looks shadowed', () => {
  it.each([
    ['min leaves copies', 's0 a ->min s1; s0 a ->min s1', 'a^2'],
    ['min.max leaves other instances', 's0 n_j ->min.max s1; s0 n_j ->min s1', 'n_1 n_2'],
    [
      'a still earlier rule fixes its target',
      's0 b ->min s2; s0 a ->min s1; s0 a ->min s2',
      'a b; cell 2: s0 a',
    ],
    ['the first is inhibited', 's0 a ->min s1 | !b; s0 a ->min s2', 'a b'],
    ['the inhibitor is consumed in between', 's0 a ->max s1 | !b; s0 b ->min s1; s0 a ->min s1 | !b', 'a b'],
    ['a variable may be i', 's0 n_j q_k ->min s1; s0 n_j q_i ->min s2', 'n_1 q_1'],
    ['a variable may be that cell', 's0 e_{j,k} ->min s1; s0 e_{j,2} ->min s2', 'e_{2,2}'],
    ['two variables need two cells', 's0 e_{j,k} ->min s1; s0 e_{j,j} ->min s2', 'e_{2,2}'],
    ['two terms need two copies', 's0 n_j n_i ->min s1; s0 n_i ->min s2', 'n_1'],
    ['the first has too many variables', 's0 a ->min s1 e_{f,g} e_{j,k} n_h; s0 a ->min s2', 'a'],
  ])('draws no warning, and fires: %s', async (_, rules, contents) => {
    const [loadedModule] = (await findings('shadowed-rule', used(rules, `cell 1: s0 ${contents}`))).loaded
      .modules;
    const [machine, fired] = [machineOf(loadedModule), []];
    machine.observe({ after: ({ rule }) => fired.push(rule) });
    machine.run(1);
    expect(fired).toContain(loadedModule.ruleSet.rules.at(-1));
  });
});

fixtures('inhibited-rule', {
  'by its own left side': ruleSet('«s0 a ->min s1 | !a»\n«s0 n_j ->min s1 | !n_*»'),
  'by its own promoter': ruleSet('«s0 a ->min s1 | n_j !n_j»'),
  'by what is always there': used('«s0 a ->min s1 | !b»', 'cell 1: s0 a b'),
  'not for another subscript': ruleSet('s0 n_j ->min s1 | !n_i'),
  'not when the inhibitor is consumed first': used('s0 b ->min s1\ns0 a ->min s1 | !b', 'cell 1: s0 a b'),
});

describe('a module in which nothing applies', () => {
  it.each([
    ['no input', '1: s0 n_j ->min s1\n2: s1 ->min s2', '', "rule 1, in cell 1: it lacks 'n_j'"],
    [
      'too few copies',
      '1: s0 b ->min s1\n2: s0 a a ->min s1',
      'cell 2: s0 a',
      "rule 2, in cell 2: it lacks 1 of its 2 copies of 'a'",
    ],
    [
      'another subscript',
      's0 n_j q_j ->min s1',
      'cell 1: s0 n_2 q_3',
      "the rule at line 4, in cell 1: it lacks 'q_2'",
    ],
    ['an inhibitor', '1: s0 a ->min s1 | !n_*', 'cell 3: s0 a n_1', "rule 1, in cell 3: 'n_1' inhibits it"],
    [
      'another state',
      '1: s0 b ->min s1\n2: s1 a ->min s2',
      'cell 1: s0 a',
      "rule 2, in cell 1: it is for the state 's1', but the cell is in 's0'",
    ],
  ])('has one warning, which names the nearest rule: %s', async (_, rules, lines, nearest) => {
    const { loaded } = await findings(
      'nothing-applies',
      `${ruleSet(rules)}module «M» uses R { cells 1..3\n${lines} }`,
    );
    const warnings = warningsOf(loaded).filter(({ severity }) => severity === 'warning');
    expect(warnings.map(({ message }) => message)).toEqual([
      `No rule applies at the start. The nearest is ${nearest}.`,
    ]);
  });

  it('has none if one cell moves, or there are no rules yet', async () => {
    await findings(
      'nothing-applies',
      `${ruleSet('s0 a ->min s1')}module M uses R { cells 1..3; cell 3: s0 a }`,
    );
    await findings('nothing-applies', 'module M { states s0; cells 1 }');
  });
});

fixtures('unbound-variable', {
  'on the right, once': ruleSet('s0 n_j ->min s0 e_{j,«k»} n_k'),
  'as a target': ruleSet('s0 a ->min s0 (a) both «j»'),
  'in an inhibitor': ruleSet('s0 a ->min s0 | !n_«j»'),
  'not when a promoter binds it': ruleSet('s0 a ->min s0 n_j (n_i) both j | q_j'),
});

fixtures('never-a-neighbor', {
  'the wrong way': used('s0 a ->min s0 (a) down «1»'),
  'the cell itself': ruleSet('s0 a ->min s0 (a) both «i»'),
  'only of cells with other rules': `${used('s0 a ->min s0 (a) both «3»', 'cell 2 uses O')}ruleset O { states t }`,
  'not a neighbor of some cell': used('s0 a ->min s0 (a) up 1'),
  'not when another module has the arc': used('s0 a ->min s0 (a) down 1') + module('arcs 2 -> 1', 'N'),
  'not in a check': used('s0 a ->min s0 (a) down 1') + check(''),
  'not without a user': ruleSet('s0 a ->min s0 (a) down 1'),
});

fixtures('rule-changes-nothing', {
  'the same multiset': ruleSet('«s0 a n_j a ->min s0 n_j a^2»'),
  'not with another state, count or subscript, or a message': ruleSet(
    's0 a ->min s1 a\ns1 a ->min s1 a a\ns1 n_j ->min s1 n_i\ns2 a ->min s2 a (a) up repl',
  ),
});

fixtures('unused-declaration', {
  'states and objects': 'ruleset R { states s0, «t», «u1..u3»; objects «n_j», a; s0 a ->min u2 }',
  'not the initial state': 'ruleset R { states s0 }',
  'not when an extension, a cell or a property mentions it':
    'ruleset R { states s0..s3; objects a, b, c }\nmodule M uses R { s1 a ->min s1; cells 1; cell 1: s2 b; always p: #c == 0 or state == s3 }',
});

fixtures('object-never-consumed', {
  'made, sent or given':
    'module M { states s; objects «a», «n_j», «c»; s ->min s a (n_i) up repl; cells 1; cell 1: s c }',
  'not when a guard or a property reads it':
    'module M { states s; objects a, b, c; s ->min s a b c | a !b; cells 1; always p: #c < 9 }',
  'not when another rule set takes it':
    'ruleset O { states t; objects a; t a ->min t }\nmodule M { states s; objects a; s ->min s (a) up repl; cells 1, 2; cell 2 uses O }',
});

describe('beside an error', () => {
  it('keeps the warnings that do not depend on the broken line', async () => {
    await findings('shadowed-rule', used('s0 c -> s0\ns0 a ->min s1\n«s0 a ->min s2»'), { errors: true });
    await findings('unbound-variable', used('s0 c -> s0\ns0 a ->min s0 n_«j»'), { errors: true });
  });

  it.each(['object-never-supplied', 'unreachable-state', 'unused-declaration'])('holds back %s', (code) =>
    findings(code, used('s0 a -> s1 b c\ns0 b ->min s0\ns1 a ->min s0'), { errors: true }),
  );
});

describe('messages', () => {
  it.each([
    [
      'shadowed-rule',
      ruleSet('1: s0 a ->min s1\n«2: s0 a ->min s2»'),
      "Rule 2 can never apply: rule 1 always goes first and fixes the target state 's1'.",
    ],
    [
      'shadowed-rule',
      ruleSet('s0 a ->max s1\n«s0 a ->min s1»'),
      'This rule can never apply: the rule at line 4 always goes first and takes its objects.',
    ],
    [
      'object-never-supplied',
      used('s0 «b» ->min s0') + check(''),
      "This rule can never apply: nothing supplies 'b' in module 'M' or check 'C'.",
    ],
    [
      'object-never-supplied',
      used('s0 «b» ->min s0; s0 a ->min s1 b'),
      "This rule can never apply: nothing supplies 'b' to a cell in state 's0' in module 'M'.",
    ],
    [
      'never-a-neighbor',
      used('s0 a ->min s0 (a) up «3»'),
      "This message is always dropped: in module 'M', cell 3 is not a parent of any cell with this rule.",
    ],
  ])('%s', async (code, marked, message) => {
    expect((await findings(code, marked)).found[0].message).toBe(message);
  });
});

describe('quick fixes', () => {
  const extension = (rule) => `${ruleSet('1: s0 a ->min s1')}ruleset D extends R { ${rule} }`;
  it.each([
    [
      'shadowed-rule',
      'Move this rule before rule 1',
      ruleSet('// one\n1: s0 a ->min s1\n// two\n«s0 a b ->min s2» // too'),
      ruleSet('// two\ns0 a b ->min s2 // too\n// one\n1: s0 a ->min s1'),
    ],
    [
      'shadowed-rule',
      'Move this rule before rule 1',
      extension('«2: s0 a b ->min s2»'),
      extension('2 before 1: s0 a b ->min s2'),
    ],
    [
      'object-never-supplied',
      'Remove this rule',
      used('s0 «b» ->min s0 // gone\r\ns0 a ->min s0'),
      used('s0 a ->min s0'),
    ],
    [
      'unreachable-state',
      "Remove the state 's1' and its rules",
      used('s1 a ->min s1\ns0 a ->min s0').replace('s1,', '«s1»,'),
      used('s0 a ->min s0').replace(' s1,', ''),
    ],
    [
      'unbound-variable',
      "Change 'k' to 'j'",
      ruleSet('s0 n_j ->min s0 n_«k» (a) up k'),
      ruleSet('s0 n_j ->min s0 n_j (a) up j'),
    ],
    [
      'unbound-variable',
      "Change 'k' to '*'",
      ruleSet('s0 a ->min s0 | !n_«k»'),
      ruleSet('s0 a ->min s0 | !n_*'),
    ],
    ['never-a-neighbor', "Change to '↑'", used('s0 a ->min s0 (a) ↓ «1»'), used('s0 a ->min s0 (a) ↑ 1')],
    [
      'unused-declaration',
      "Remove the object 'b'",
      'ruleset R {\n  states s\n  objects «b» // spare\n}',
      'ruleset R {\n  states s\n}',
    ],
  ])('%s: %s', async (code, title, marked, expected) => {
    const { found, text } = await findings(code, marked);
    const { edits } = found[0].fixes.find((fix) => fix.title === title);
    expect(
      edited(
        text,
        edits.map(({ source, text }) => ({ range: source, newText: text })),
      ),
    ).toBe(expected);
  });

  it('never removes a rule whose label another line names', async () => {
    const { found } = await findings(
      'object-never-supplied',
      `${used('1: s0 «b» ->min s0')}ruleset D extends R { drop rule 1 }`,
    );
    expect(found[0].fixes).toEqual([]);
  });
});

it('judges a library across all the files that import it', async () => {
  const library = { 'lib.pmod': used('s0 b ->min s0') };
  const codes = async (contents) => {
    const { file } = await loadText(`import "lib.pmod"\n${module(`cell 1: s0 ${contents}`, 'N')}`, library);
    return warningsAcross([file])
      .filter(({ severity }) => severity === 'warning')
      .map(({ source }) => source.uri);
  };
  expect(await codes('a')).toEqual(['file:///lib.pmod']);
  expect(await codes('b')).toEqual([]);
});

it('finds no warning in any sample', async () => {
  const folder = join(import.meta.dirname, '../../../../samples');
  const samples = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.pmod'));
  expect(samples.length).toBeGreaterThan(2);
  for (const name of samples) {
    const warnings = warningsOf(await loadFile(join(folder, name)));
    expect(
      warnings.filter(({ severity }) => severity !== 'hint').map(({ message }) => message),
      name,
    ).toEqual([]);
  }
});

describe('with terms', () => {
  const terms = (rules) => `ruleset R {\nstates s0\nobjects x, x(), y(), a, n_j\n${rules}\n}\n`;

  it.each([
    ['unused-declaration', terms('s0 x(a n_j) y(_) ->1 s0').replace('x,', '«x»,')],
    ['object-never-consumed', terms('s0 x x(n_j) ->1 s0 y(a)').replace('y(),', '«y()»,')],
    ['object-never-consumed', terms('s0 x x(n_j) ->1 s0 y(a) | !(y(_))')],
    ['unbound-variable', terms('s0 x(n_j) ->1 s0 y(n_j x(n_«k»))')],
    ['unbound-variable', terms('s0 x(X) ->1 s0 | (n_«k» <= X) !(n_l)')],
  ])('%s in %j', (code, marked) => findings(code, marked));
});

it('a check that an importer extends is in use, and so is an object that only it names', async () => {
  const base = 'check A { cell 1: s0 a; always p: #a < 2 }';
  const text = 'import "a.pmod"\nruleset R { states s0; objects a }\ncheck B extends A uses R { cells 1 }';
  const { diagnostics } = await loadText(text, { 'a.pmod': base });
  expect(diagnostics).toEqual([]);
});

it('the start of a module with a very wide rule is not tried', () =>
  findings(
    'nothing-applies',
    `module M { states s0; objects a; s0 ${'a '.repeat(30_000)}->min s0; cells 1 }`,
  ));
