// Holds a check's verdict, found with every reduction, to one from every numbered case and the reference interpreter.
import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { subjectOf } from '#engine/verify/cases/case';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { generatedArcs, isGenerated } from '#engine/verify/cases/shapes';
import { isAcyclic } from '#engine/verify/cases/connected-graphs';
import { confirm } from '#engine/verify/counterexample/counterexample';
import { Searcher } from '#engine/verify/explore/searcher';
import { withoutPauses } from '#engine/verify/runs/pausing';
import { underEveryChoice } from '../support/reference';
import { graphOf, holdsOfRuns } from './brute-force';
import { NoValue, randomClaim } from './random-claims';
import { randomValues } from './random-values';
import { systemOf, UNLIMITED } from './support';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const MODES = ['min', 'max', 'min.min', 'min.max', 'max.min', 'max.max', '1', '+'];

/** No rule adds to what there is, so the configurations are few. */
function randomCheck(seed) {
  const random = new Random(seed);
  const any = (...items) => items[random.below(items.length)];
  const way = any('both', 'both', 'both', 'down', 'up');
  const rule = () => {
    const [left, right] = any(
      ['a', `(b) ${way} ${any('one', 'spread')}`],
      ['a', `(${any('a', 'c_i')}) ${way} one`],
      ['a', `(t(1)) ${way} ${any('one', 'spread')}`],
      ['a', `(t(${any('c_i', '1 c_i')})) ${way} ${any('one', 'spread')}`],
      ['c_j', `(b) ${way} j`],
      ['t(1 X)', `(t(X)) ${way} one`],
      ['t{1}', `t{} (b) ${way} ${any('one', 'spread')}`],
      ['b', ''],
    );
    const guard = any('', '', '', '', '| a', '| t(_)', '| !b', '| !t(2)');
    return `s0 ${left} ->${any(...MODES)} ${any('s0', 's0', 's1')} ${right} ${guard}`;
  };
  const [isNamed, picksTwo, picksCounts] = [6, 4, 8].map((odds) => random.below(odds) === 0);
  const names = ['s', ...(picksTwo ? ['u'] : []), ...(isNamed ? ['2'] : [])];
  const claims = Array.from({ length: 16 }, () => {
    const [text, of] = randomClaim(random, names);
    return { kind: any('always', 'finally', 'finally', 'finally', 'eventually'), text, of };
  });
  const shapes = ['t(?)', 't(?)', 't(1 ?)', 't(? ?)', 't(c_$ ?)', 'c_$'];
  const [resultText, result] = randomValues(random, shapes).number(names, 1);
  for (const kind of [
    'always',
    'always',
    'always',
    'finally',
    'finally',
    'finally',
    'finally',
    'eventually',
  ]) {
    const [text, of] = randomValues(random, shapes, kind === 'finally' && result).condition(names, 2);
    claims.push({ kind, text, of });
  }
  const size = picksCounts || picksTwo ? 3 : 4;
  const text = `check C { // ${seed}
    states s0, s1; objects a, b, c_j, t()
    ${Array.from({ length: any(1, 2, 3) }, rule).join('\n')}
    graphs ${any('up to 3', 'dags up to 3', 'trees up to 3', `lines up to ${size}`, `rings up to ${size}`, 'complete up to 3')} cells
    pick s${picksTwo ? ', u; cell u: s0 b' : ''}${isNamed ? '; cell 2: s0 c_2' : ''}
    ${picksCounts ? 'pick each w in 0..1; cell *: s0 b^w' : any('', '', 'cell *: s1 a', 'cell *: s0 t()')}
    cell s: s0 ${any('a', 'a', 'a^2', 'a t(1)', 't(1)^2', 'a t(2)')}
    result ${resultText}
    ${claims.map(({ kind, text }, at) => `${kind} p${at}: ${text}`).join('\n')}
  }`;
  return { text, claims };
}

const upTo = (count) => [...Array(count).keys()];

/** Every way to join the cells 1..n that has the shape. There are at most three, unless a generator joins them. */
function numberedGraphs(shape, size) {
  if (isGenerated(shape)) return [generatedArcs(shape, size)];
  const pairs = upTo(size).flatMap((a) => upTo(a).map((b) => [a, b]));
  const isTree = (arcs) => String(arcs.map(([, child]) => child).sort()) === String(upTo(size).slice(1));
  return underEveryChoice((choose) => pairs.flatMap((pair) => [[], [pair], [pair.toReversed()]][choose(3)]))
    .filter((arcs) => arcs.length >= size - 1 && (!shape || isAcyclic(size, arcs)))
    .filter((arcs) => shape !== 'trees' || isTree(arcs));
}

function numberedCases(check) {
  const [{ shape, minCells, maxCells }] = familiesOf(check);
  return underEveryChoice((choose) => {
    const cellCount = minCells + choose(maxCells - minCells + 1);
    const [graphs, free] = [numberedGraphs(shape, cellCount), upTo(cellCount)];
    return {
      cellCount,
      arcs: graphs[choose(graphs.length)],
      picks: check.picks.map(() => free.splice(choose(free.length), 1)[0]),
      numbers: check.numberPicks?.map(() => upTo(cellCount).map(() => choose(2))),
    };
  });
}

function holdsIn({ item, graph }, { kind, of }) {
  const ids = upTo(item.cellCount).map((cell) => `${cell + 1}`);
  const isArc = (parent, child) => item.arcs.some(([a, b]) => ids[a] === parent && ids[b] === child);
  const bound = { s: ids[item.picks[0]], u: ids[item.picks[1]], 2: '2' };
  const keys = [...graph.keys()].filter((key) => kind !== 'finally' || graph.get(key).length === 0);
  try {
    const first = JSON.parse(graph.keys().next().value);
    const met = new Set(
      keys.filter((key) => of({ configuration: JSON.parse(key), first, ids, isArc, bound })),
    );
    return kind === 'eventually'
      ? holdsOfRuns(graph, kind, false, (key) => met.has(key))
      : met.size === keys.length;
  } catch (error) {
    if (error instanceof NoValue) return false;
    throw error;
  }
}

test(
  'no reduction changes a verdict on random checks, and their failures replay',
  { timeout: 600_000 * SCALE },
  async () => {
    const seen = { holds: 0, fails: 0, failsInAnotherOrder: 0 };
    for (let seed = 0; seed < 60 * SCALE; seed++) {
      const { text, claims } = randomCheck(seed);
      const whole = await systemOf(text);
      const cases = numberedCases(whole).map((item) => ({
        item,
        graph: graphOf(subjectOf(whole, item).module, 30),
      }));
      if (cases.some(({ graph }) => !graph)) continue;
      // One searcher has them all, so that it goes by what it remembers of other cases. It always uses symmetry.
      const searcher = new Searcher(undefined, { outgrows: () => true });
      for (const [place, claim] of claims.entries()) {
        const check = { ...whole, properties: [whole.properties[place]] };
        const story = `${text}\np${place}`;
        const verdicts = cases.map((it) => holdsIn(it, claim));
        const reduced = [...casesOf(check, familiesOf(check)[0], 1)];
        const { failure, cleared } = withoutPauses(searcher.searchAll(check, reduced, UNLIMITED));
        expect(!failure, story).toBe(verdicts.every(Boolean));
        if (failure) confirm(subjectOf(check, failure.case ?? reduced[cleared]), failure);
        seen[failure?.case ? 'failsInAnotherOrder' : failure ? 'fails' : 'holds']++;

        for (const [at, { item, graph }] of cases.entries()) {
          if (cases.length > 10 && (at + place) % 12 > 0) continue;
          const subject = subjectOf(check, item);
          const found = searcher.explore(subject, UNLIMITED);
          expect(!found.failure, `${story} in ${JSON.stringify(item)}`).toBe(verdicts[at]);
          if (found.failure) confirm(subject, found.failure);
          else expect(found.configurations, story).toBe(graph.size);
        }
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(5 * SCALE);
  },
);
