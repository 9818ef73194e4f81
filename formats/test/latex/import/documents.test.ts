import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { imported, remarksOn, rulesIn } from './support';

const FOLDER = new URL('documents/', import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

/** For each file, its rules and the remarks on them. */
const RESULTS = {
  '01-left-side-wraps.tex': [['s1 x y ->min s2 z']],
  '02-unknown-command-eats-state.tex': [['s1 x ->min s2 y']],
  '03-inhibitor-local-variable.tex': [['s1 x ->min s2 y | !v_*']],
  '04-guards-below-numbered-rule.tex': [['1: s1 x ->max s2 y | p', '2: s2 y ->min s3 z | !q']],
  '05-ifstar.tex': [['s1 x ->min s2 y', 's2 y ->min s3 z']],
  '06-package-not-beside-file.tex': [['1: s1 x ->1 s2 y']],
  '07-independent-sets-chained.tex': [['1: s1 w ->max s2 y', '2: s2 y ->max s3 z', '1: s1 x ->max s2 y']],
  '08-quantified-i.tex': [
    ['s1 u_j ->max s2 w_j'],
    "4 doubt: i is bound by a quantifier, and is called j; '∀i∈[1,n]' follows it and is not part of it",
  ],
  '09-target-as-subscript.tex': [
    ['s1 x ->min s2 (y) both repl (z) up one'],
    "4 doubt: 'go' is taken for both repl; 'out' is taken for up one",
  ],
  '10-unhelpful-refusals.tex': [
    ['1: s1 k(X) ->1 s2 m(X)', '3: s1 k{} ->+ s2 k{x}'],
    '6 unread: it sends over a channel',
    '8 unread: the variables X and Y are unbound',
  ],
  '11-ifthenelse-reason.tex': [['1: s0 x ->min s1 y']],
  '12-refused-rule.tex': [['2: s1 ->1 s3 none'], '3 unread: it sends over a channel'],
  '13-alternative-rule.tex': [
    [
      '1: s1 ->1 s2 x | a',
      '2: s1 ->1 s3',
      '3: s2 x ->1 s3 y',
      'replace 1: s1 ->1 s2 x | b',
      'replace 1: s1 ->1 s2 x | c',
      'replace 3: s2 x ->1 s3 z',
    ],
    '9 doubt: 1a is taken to replace rule 1 of Base',
    '10 doubt: 1b is taken to replace rule 1 of Base',
    '14 doubt: 3a is taken to replace rule 3 of Base',
  ],
  '14-stated-priority.tex': [
    ['r1: s0 a ->max s0 b', 'r2: s0 a ->max s0 c'],
    '2 doubt: line 5 speaks of priority, but the rules are left in their written order',
  ],
  '15-plain-arrows.txt': [['s1 k(N 1) ->1 s1 k(N) t', 's1 t ->+ s2 u | k()']],
  '16-modes-beside.tex': [['1: s0 x ->min s1 y', '2: s1 y ->min s2 (z) down one']],
  '17-modes-above.tex': [
    ['1: s0 a ->min s1 b (c) down one', '3: s1 c ->min s2 (f) both one'],
    '3 doubt: ↓ has no target, and one is assumed; the arrow has no mode, and min is assumed',
    '4 unread: it sends a message to siblings',
    "5 doubt: 'go' is taken for both one; the arrow has no mode, and min is assumed",
  ],
  '18-beamer.tex': [['1: s0 a ->min s1 b', '2: s1 b ->max s2 c', '3: s2 c ->max s3 d', '4: s3 d ->max s4 e']],
  '19-symport.tex': [[], ...[3, 4, 5, 6].map((line) => `${line} unread: it is a symport or antiport rule`)],
  '20-package.tex': [
    [],
    '1 unread: \\rewriting, \\evolution and \\antiport may be from the missing package membranecomputing.sty',
    '3 unread: the command \\rewriting is unknown',
    '4 unread: the command \\evolution is unknown',
    '5 unread: the command \\antiport is unknown',
  ],
  '21-map.tex': [[], '1 prose: it is in running text'],
};

test.each(readdirSync(FOLDER))('%s', async (name) => {
  const [rules, ...remarks] = RESULTS[name];
  expect(rulesIn(read(name)).map((line) => line.split(' //')[0])).toEqual(rules);
  expect(remarksOn(read(name))).toEqual(remarks);
  expect(errorsOf(await loadText(imported(read(name)).source))).toEqual([]);
});

test('each alternative rule extends the base, and keeps its other rules', async () => {
  const { ruleSets } = await loadText(imported(read('13-alternative-rule.tex')).source);
  const guardsAndProducts = ({ promoters, right }) =>
    [...promoters, ...right].map(({ name }) => name).join('');
  expect(ruleSets.map(({ name, rules }) => `${name} ${rules.map(guardsAndProducts)}`)).toEqual([
    'Base ax,,y',
    'Base1a bx,,y',
    'Base1b cx,,y',
    'Base3a ax,,z',
  ]);
});
