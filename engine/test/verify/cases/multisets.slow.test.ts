import { describe, expect, it } from 'vitest';
import { Random } from '#engine/random';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { multisetTexts } from '#engine/verify/cases/input-text';
import { subjectOf } from '#engine/verify/cases/case';
import { refuseTooManyCases } from '#engine/verify/cases/family-size';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { systemOf, verified } from '../support';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const DECLARATIONS = 'states s0, s1\nobjects a, b, p_j, v(), r()(), m_j(), box()';

function writerFor(seed) {
  const random = new Random(seed);
  const oneOf = (options) => options[random.below(options.length)];
  const several = (lengths, make) => Array.from({ length: oneOf(lengths) }, make);
  const number = () => oneOf(['1', '2', '0..1', '1..2', '0..2', '2..3']);
  const item = (depth) =>
    oneOf([number, number, () => `a^${number()}`, () => (depth > 0 ? 'b' : `v(${part(1)})`)])();
  const part = (depth = 0) => several([1, 1, 1, 2], () => item(depth)).join(' ');
  const cell = () => oneOf(['1', '2', 's']);
  const pattern = () =>
    oneOf([
      () => oneOf(['a', 'b']),
      () => `p_${cell()}`,
      () => `m_${cell()}(${number()})`,
      () => `v(${part()})`,
      () => `v(${number()})`,
      () => `r(${number()})(${number()})`,
    ])();
  const least = random.below(3);
  const pick = { least, most: least + random.below(2), isDistinct: random.below(3) === 0 };
  return { oneOf, several, pick: { ...pick, patterns: [...several([1, 2], pattern), 'a', 'b'].slice(0, 3) } };
}

const pickLine = ({ least, most, isDistinct, patterns }) =>
  `pick V: ${least}..${most} ${isDistinct ? 'distinct ' : ''}of ${patterns.join(', ')}`;

/** Each range written out, as text. */
function fillings(text) {
  const [range, least, most] = /(\d)\.\.(\d)/.exec(text) ?? [];
  if (!range) return [text];
  const numbers = Array.from({ length: most - least + 1 }, (_, at) => Number(least) + at);
  return numbers.flatMap((number) => fillings(text.replace(range, number)));
}

/** The same text for equal multisets: units added up, counts written out, and objects sorted. */
function plain(text) {
  const tokens = text.replace('λ', '').match(/[a-z](_\d)?|\^?\d+|[()]/g) ?? [];
  const multiset = () => {
    let units = 0;
    const objects = [];
    while (tokens.length > 0 && tokens[0] !== ')') {
      let object = tokens.shift();
      for (; tokens[0] === '('; tokens.shift()) object += tokens.shift() + `${multiset()})`;
      const count = tokens[0]?.startsWith('^') ? Number(tokens.shift().slice(1)) : 1;
      if (/^\d/.test(object)) units += count * object;
      else objects.push(...Array(count).fill(object));
    }
    return [units || [], objects.sort()].flat().join(' ');
  };
  return multiset();
}

/** Every list of objects, of which those that are equal as multisets count once. */
function bruteForce({ least, most, isDistinct, patterns }, picked) {
  const objects = patterns.flatMap(fillings).map((it) => plain(it.replace('_s', `_${picked}`)));
  const found = new Set();
  for (let [size, lists] = [0, [[]]]; size <= most; size++) {
    if (size > 0) lists = lists.flatMap((list) => objects.map((object) => [...list, object]));
    for (const list of size >= least ? lists : [])
      if (!isDistinct || new Set(list).size === size) found.add(plain(list.join(' ')));
  }
  return [...found];
}

const sizeOf = (system, item) =>
  subjectOf(system, item)
    .multisets.get('V')
    .reduce((sum, { count }) => sum + count, 0);

describe('picked multisets, against brute force', () => {
  it('gives each multiset once, the smaller first, and counts them', async () => {
    for (let seed = 0; seed < 150 * SCALE; seed++) {
      const { pick } = writerFor(seed);
      if (pick.patterns.flatMap(fillings).length > 25) continue;
      const check = (more) => `check C {\n${DECLARATIONS}\ncells 1..2\npick s\n${pickLine(pick)}\n${more}\n}`;
      const system = await systemOf(check('cell 1: s0 V'));
      const cases = [...casesOf(system, familiesOf(system)[0], 1)];
      const found = cases.map(
        (it) => `${it.picks[0] + 1} ${plain(multisetTexts(subjectOf(system, it))[0][1])}`,
      );
      const expected = [1, 2].flatMap((cell) => bruteForce(pick, cell).map((it) => `${cell} ${it}`));
      expect(found.sort(), pickLine(pick)).toEqual(expected.sort());
      const sizes = cases.map((item) => sizeOf(system, item));
      expect(sizes).toEqual(sizes.toSorted());
      const numberPicks = [{ name: 'n', kind: 'one', least: 1, most: 10 ** 10 }];
      expect(() => refuseTooManyCases({ ...system, numberPicks })).toThrow(
        `of ${(expected.length * 10 ** 10).toLocaleString('en')} cases`,
      );
    }
  });

  const RULES = [
    's0 a ->1 s0 (b) both one',
    's0 a b ->+ s1 v(1)',
    's0 v(X) v(Y) ->1 s0 v(X Y)',
    's0 v(X 1) ->1 s0 (v(X)) both one',
    's0 p_j ->min s1 (a) both j',
    's0 m_j(X 1) ->+ s0 (m_i(X)) both j',
    's0 r(X)(Y) ->1 s1 v(X) | (X < Y)',
    's0 box(X v(Y)) ->1 s0 box(X) v(Y)',
    's0 box(X a) ->1 s1 box(X) b',
  ];
  const CLAIMS = [
    'always few: #b < 2',
    'always small: #v(3 _) == 0',
    'finally calm: state == s0 or #a == 0',
    'finally near: all j: #p_j == 0 or neighbor(i, j) or i == j',
    'always total: (sum j: #v(_)@j) <= 2',
    'always kept: (sum v(X): 1) <= initially(#v(_)) + 1',
    'finally same: #a == initially(#a)',
    'eventually spent: #a == 0',
    'halts within 2 steps',
    'confluent',
    'result objects v(_)\nconfluent',
  ];
  const GRAPHS = [
    ['cells 1..2\narcs 1 -> 2', ['1 -> 2']],
    ['graphs lines up to 3 cells', ['1 -> 2', '1 -> 2 -> 3']],
    ['graphs up to 3 cells', ['1 -> 2', '1 -> 2 -> 3', '2 -> 1 -> 3', '1 -> 3 -> 2', '1 -> 2 -> 3 -> 1']],
  ];

  it('gives the verdict of its cases, written out as modules', async () => {
    const verdicts = { holds: 0, fails: 0 };
    for (let seed = 0; seed < 100 * SCALE; seed++) {
      const { pick, oneOf, several } = writerFor(seed);
      if (bruteForce(pick, 1).length > 25) continue;
      const common = [DECLARATIONS, ...several([2, 3], () => oneOf(RULES)), oneOf(CLAIMS)].join('\n');
      const [graphs, structures] = oneOf(GRAPHS);
      const lines = oneOf([
        'cell s: s0 V',
        'cell *: s0 V',
        'cell s: s0 a box(V)\ncell *: s0 b',
        'cell s: s0 V^2',
      ]);
      const text = `check C {\n${common}\n${graphs}\npick s\n${pickLine(pick)}\n${lines}\n}`;
      const failing = [];
      for (const arcs of structures) {
        const cellCount = arcs.includes('3') ? 3 : 2;
        for (let cell = 1; cell <= cellCount; cell++) {
          for (const objects of bruteForce(pick, cell)) {
            const written = lines
              .replace('V^2', 'V V')
              .replaceAll('V', objects)
              .replace('cell s', `cell ${cell}`);
            const { verdict } = await verified(
              `module M {\n${common}\ncells 1..${cellCount}\narcs ${arcs}\n${written}\n}`,
            );
            if (verdict !== 'holds')
              failing.push(objects.replace(/\([^()]*\)/g, '').replace(/\([^()]*\)/g, ''));
          }
        }
      }
      const { verdict, system, failure } = await verified(text);
      expect(verdict, text).toBe(failing.length > 0 ? 'fails' : 'holds');
      verdicts[verdict]++;
      if (!failure) continue;
      expect((await verified(counterexampleSource(system, failure.smallest, () => undefined))).verdict).toBe(
        'fails',
      );
      const fewest = Math.min(...failing.map((names) => names.split(' ').filter(Boolean).length));
      if (structures.length === 1) expect(sizeOf(system, failure.smallest.case), text).toBe(fewest);
    }
    expect(Math.min(verdicts.holds, verdicts.fails)).toBeGreaterThan(8);
  });
});
