// Holds the listing of results, and `confluent`, to the reference interpreter, with every symmetry in use.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { bareStepper, Run } from '#engine/driver/run';
import { meetsAssumptions } from '#engine/verify/cases/assumptions';
import { subjectOf } from '#engine/verify/cases/case';
import { casesOf, familiesOf } from '#engine/verify/cases/families';
import { confirm, withFewestChoices } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { CellTurns } from '#engine/verify/explore/cell-turns';
import { Searcher } from '#engine/verify/explore/searcher';
import { symmetriesOf } from '#engine/verify/explore/symmetry';
import { withoutPauses } from '#engine/verify/runs/pausing';
import { errorsOf, loadText } from '#language-server/language/loading/load';
import { arbitraryModule } from '../support/arbitraries';
import { underEveryChoice } from '../support/reference';
import { rivalModules } from '../support/rival-modules';
import { randomTermModule } from '../support/term-arbitraries';
import { graphOf } from './brute-force';
import { isConfluent, NO_VALUE, plainResult, resultLines, resultsIn } from './reference-results';
import { systemOf, UNLIMITED } from './support';
import { oneOf, tokenLines } from './token-modules';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const searcher = new Searcher(undefined, { outgrows: () => true });
const textOf = (module) => counterexampleSource(module, { script: [], message: '' }, () => undefined);

/** Each as a text whose first line that is only `}` ends the module. */
async function* modules() {
  const options = {
    structures: ['ring(4)', 'star(4)', 'complete(3)', 'complete(4)', 'line(3)'],
    starts: ['cell 1: s0 a', 'cell 1: s0 a b', 'cell 2: s0 a', 'cell 2, 3: s0 a', 'cell 2: s0 a c_i'],
  };
  for (let seed = 0; seed < 60 * SCALE; seed++)
    yield [`module M {\n${tokenLines(seed, options)}\n}`, resultLines('c')];
  for await (const { text } of rivalModules(60 * SCALE)) yield [text, resultLines('n', 'hit')];
  for (let seed = 0; seed < 150 * SCALE; seed++)
    yield [
      textOf(randomTermModule(seed, { maxCells: 2, maxRules: 3, maxObjects: 6 })),
      resultLines('n', 'v'),
    ];
  const plain = arbitraryModule({ maxCells: 3, maxRules: 5, maxTerms: 5 });
  for (const module of fc.sample(plain, { seed: 1, numRuns: 150 * SCALE }))
    yield [textOf(module), resultLines('n')];
}

function replayed(module) {
  const run = new Run(bareStepper(module), { maxSteps: 200 });
  while (!run.ending) run.proceed();
  expect(run.stalePicks).toEqual([]);
  return run;
}

function compareListing(module, graph, resultOf, maxSteps) {
  const listedWith = (request) =>
    searcher.explore(
      subjectOf(module),
      { ...UNLIMITED, maxSteps },
      { listing: { maxConfigurations: Infinity, ...request } },
    ).listed;
  const { results, completeTo, cut, error } = listedWith({});
  const expected = resultsIn(graph, resultOf, maxSteps);
  expect(error !== undefined).toBe(expected.has(NO_VALUE));
  if (cut) expect(completeTo).toBe(error ? expected.get(NO_VALUE) - 1 : maxSteps);
  expect(new Map(results.map(({ value, steps }) => [plainResult(value), steps]))).toEqual(
    resultsIn(graph, resultOf, cut ? completeTo : undefined),
  );
  for (const { value, steps } of [results.at(0), results.at(-1)].filter(Boolean)) {
    const run = replayed({ ...module, script: listedWith({ wanted: value }).run.script });
    expect([run.result, run.machine.step]).toEqual([value, steps]);
  }
}

async function compareConfluence(module, found) {
  const subject = subjectOf(module);
  const { failure, limit } = searcher.explore(subject, { ...UNLIMITED, maxSteps: 200 });
  // A result that reads `step` is not settled while a run can go on for ever.
  if (limit) {
    expect([limit, isConfluent(found)]).toEqual(['steps', true]);
    return 'undecided';
  }
  expect(!failure).toBe(isConfluent(found));
  if (!failure) return 'holds';
  const counterexample = withFewestChoices(subject, confirm(subject, failure), UNLIMITED);
  const written = (await loadText(counterexampleSource(module, counterexample, () => undefined))).modules;
  const results = written.map((it) => replayed(it).result);
  if (!counterexample.confluence) {
    expect([found.has(NO_VALUE), results[0].message]).toEqual([true, counterexample.message]);
    return 'error';
  }
  if (found.size === 0) {
    expect(results).toEqual([undefined]);
    return 'endless';
  }
  expect(results).toEqual(counterexample.confluence.runs.map(({ result }) => result));
  expect(new Set(results.map(plainResult).filter((it) => found.has(it))).size).toBe(2);
  const [before, at] = [(step) => step < counterexample.step, (step) => step === counterexample.step].map(
    (isIn) =>
      written.map(({ script }) =>
        JSON.stringify(script.filter(({ step }) => isIn(step)).map((it) => [it.step, it.cell, it.decisions])),
      ),
  );
  expect([before[0] === before[1], at[0] === at[1]]).toEqual([true, false]);
  return 'fails';
}

test(
  'results and confluence are those of the reference, and their runs replay',
  { timeout: 600_000 * SCALE },
  async () => {
    const seen = { holds: 0, fails: 0, endless: 0, error: 0, failsWithSymmetry: 0 };
    let count = 0;
    for await (const [text, lines] of modules()) {
      const loaded = await loadText(text, {}, { warnings: false });
      if (errorsOf(loaded).length > 0) continue;
      const [bare] = loaded.modules;
      // The reference is slow, so it gets the modules that the search finds small, and mostly those that branch.
      const glance = new Searcher().explore(subjectOf(bare), {
        ...UNLIMITED,
        maxBytes: 120_000,
        maxSteps: 12,
      });
      const isWanted =
        !glance.limit && (glance.configurations !== glance.most?.steps + 1 || count++ % 8 === 0);
      const graph = isWanted && graphOf(bare, 60);
      if (!graph) continue;
      const isSymmetric = symmetriesOf(subjectOf(bare), new CellTurns(bare)) !== undefined;
      for (const [at, [line, resultOf]] of lines.entries()) {
        const claiming = text.replace('\n}', `\n${line}\nconfluent\n}`);
        const module = await systemOf(claiming);
        try {
          for (const maxSteps of [at % 3, 40])
            compareListing({ ...module, confluent: undefined }, graph, resultOf, maxSteps);
          const verdict = await compareConfluence(module, resultsIn(graph, resultOf));
          if (verdict in seen) seen[verdict]++;
          seen.failsWithSymmetry += Number(verdict === 'fails' && isSymmetric);
        } catch (error) {
          throw new Error(claiming, { cause: error });
        }
      }
    }
    expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(3 * SCALE);
  },
);

/** Every connected graph on the cells 1, 2 and 3, in every orientation, with every pick. */
const NUMBERED = underEveryChoice((choose) => ({
  cellCount: 3,
  arcs: [
    [0, 1],
    [0, 2],
    [1, 2],
  ].flatMap((pair) => [[], [pair], [pair.toReversed()]][choose(3)]),
  picks: [choose(3), choose(3)],
})).filter(({ arcs, picks: [s, t] }) => arcs.length >= 2 && s !== t);

function pathsDown(arcs, from, to) {
  const isArc = (a, b) => arcs.some(([parent, child]) => parent === a && child === b);
  const third = 3 - from - to;
  return Number(isArc(from, to)) + Number(isArc(from, third) && isArc(third, to));
}

const has = (cell, name) => cell.objects[name] ?? 0;

/** They tell apart what the rules do not: a cell by its ID, and parents from children. */
const OF_CHECKS = [
  ['result #b@3', (cells) => has(cells[3], 'b')],
  ['result #b@s', (cells, { picks }) => has(cells[picks[0] + 1], 'b')],
  [
    'result objects c_3',
    (cells) =>
      Object.values(cells)
        .map((cell) => has(cell, 'c_3'))
        .join(),
  ],
  [
    'result #b@t * edgeConnectivity(t, s, down)',
    (cells, { arcs, picks: [s, t] }) => has(cells[t + 1], 'b') * pathsDown(arcs, t, s),
  ],
];

test(
  'no reduction of the cases of a check changes whether it is confluent',
  { timeout: 600_000 * SCALE },
  async () => {
    const seen = { true: 0, false: 0 };
    for (let seed = 0; seed < 12 * SCALE; seed++) {
      const random = new Random(seed);
      const any = (...items) => oneOf(random, items);
      const rules = `states s0, s1; objects a, b, c_j
      s0 a ->min s1 (${any('b', 'c_i', 'a', 'b c_i')}) both ${any('one', 'one', 'repl')}
      s0 ${any('b', 'c_j')} ->min s1 (${any('b', 'c_i')}) both ${any('one', 'repl')}`;
      const assumption = any('', 'assume not neighbor(s, t)', 'assume all j: j == s or neighbor(s, j)');
      for (const [line, resultOf] of OF_CHECKS) {
        const text = `check C { ${rules}\ngraphs up to 3 cells; pick s, t; cell s: s0 a\n${line}\nconfluent\nassume cellCount == 3\n${assumption}\n}`;
        const check = await systemOf(text);
        const expected = NUMBERED.filter((item) => meetsAssumptions(check, subjectOf(check, item))).every(
          (item) =>
            isConfluent(resultsIn(graphOf(subjectOf(check, item).module), (cells) => resultOf(cells, item))),
        );
        const reduced = [...casesOf(check, familiesOf(check)[0], 1)];
        const { failure, cleared } = withoutPauses(searcher.searchAll(check, reduced, UNLIMITED));
        expect(!failure, text).toBe(expected);
        if (failure) confirm(subjectOf(check, failure.case ?? reduced[cleared]), failure);
        seen[String(expected)]++;
      }
    }
    expect(Math.min(seen.true, seen.false), JSON.stringify(seen)).toBeGreaterThan(10 * SCALE);
  },
);
