import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bareStepper, Run } from '#engine/driver/run';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { Searcher } from '#engine/verify/explore/searcher';
import { withRules } from '#engine/verify/replace-rules';
import { listResults } from '#engine/verify/results';
import { verify } from '#engine/verify/verify';
import { loadText } from '#language-server/language/loading/load';
import { MEGABYTE, systemOf, verified, workersFor } from '../support';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const CASES = fixture('cases.pmod');
const RULES = CASES.replace(/^module.*?^\}/gms, '');
const OPTIONS = { seed: 1, signal: new AbortController().signal };

const sourceOf = ({ system, failure }) => counterexampleSource(system, failure.smallest, () => undefined);

/** Runs the counterexample's file, as `pmod run` would. */
async function expectToReplay(result) {
  const run = new Run(bareStepper(await systemOf(sourceOf(result))));
  while (!run.ending) run.proceed();
  expect([run.ending, run.machine.step, run.stalePicks]).toEqual([
    'failed',
    result.failure.smallest.step,
    [],
  ]);
}

const picksOf = (result) => sourceOf(result).match(/pick step.*/g);

test.each(Object.entries(JSON.parse(fixture('expected.json'))))(
  '%s gives its results',
  async (name, expected) => {
    const module = (await loadText(CASES)).modules.find((it) => it.name === name);
    const result = await verify(module, workersFor(module), OPTIONS);
    if (result.failure) await expectToReplay(result);
    const bare = { ...module, properties: [] };
    const { haltingConfigurations, longestRuns } = result.failure
      ? await verify(bare, workersFor(bare), OPTIONS)
      : result;
    const [{ messages, time }] = longestRuns;
    expect({ verdict: result.verdict, haltingConfigurations, messages, time }).toEqual(expected);
  },
);

describe('a check', () => {
  test('gives the most of each cost for each size', async () => {
    const { verdict, longestRuns } = await verified(`${RULES} check C uses Echo {
      graphs up to 4 cells; pick s; cell s: s0 go; neighbors n_j; asynchronous
      finally cost: messages == 2 * arcCount; halts within 100 * cellCount steps
    }`);
    expect(verdict).toBe('holds');
    expect(longestRuns).toMatchObject([
      { cells: 2, arcs: 1, messages: 2, time: 2, bound: 200 },
      { cells: 3, arcs: 3, messages: 6, time: 4, bound: 300 },
      { cells: 4, arcs: 6, messages: 12, time: 6, bound: 400 },
    ]);
  });

  test('tries each orientation if cells know their children', async () => {
    const result = await verified(`check C { states s0; objects c_j; graphs up to 3 cells; children c_j
      finally p: arcCount < 3 or (max j: #c_*@j) == 2 }`);
    expect(result.failure.smallest.case.arcs).toHaveLength(3);
  });

  test.each(['graphs up to 4 cells', 'graphs random 30 of 6..9 cells'])(
    'of %s fails on a triangle, with its delays',
    async (graphs) => {
      const result = await verified(`${RULES} check C uses FirstSender {
      ${graphs}; pick s; cell s: s0 go; asynchronous fifo
      finally shortest: all j: neighbor(s, j) implies #p_s@j == 1
    }`);
      expect(result.failure.smallest.case.cellCount).toBe(3);
      expect(sourceOf(result)).toContain('asynchronous fifo');
      await expectToReplay(result);
    },
  );
});

test('a counterexample has the fewest crashes, though more would fail sooner', async () => {
  const result = await verified(`module M {
    states s0, s1, s2, s3; s0 ->min s1; s1 ->min s2; s2 ->min s3
    cells 1..3; crashes up to 3
    always p: (count j: crashed@j) < 2 and not (crashed@1 and state@2 == s3)
  }`);
  expect(picksOf(result)).toEqual([expect.stringMatching(/^pick step \d cell 1: crash$/)]);
  await expectToReplay(result);
});

test.each([
  ['arcs line(3); pick x in 0..1', 'x == 1'],
  ['graphs up to 4 cells; assume cellCount == 4', '(max j: degree(j)) == 3'],
  ['graphs random 20 of 2..2 cells; pick x in 0..99', 'x == 99'],
])('a counterexample of %s has no crash if %s needs none', async (cases, condition) => {
  const result = await verified(`check C {
    states s0, s1; s0 ->min s1
    ${cases}; crashes up to 2; finally p: not (crashed or ${condition})
  }`);
  expect(picksOf(result)).toBeNull();
  await expectToReplay(result);
});

test('a random case is not searched for fewer crashes with all the memory', async () => {
  const check = await systemOf(`${RULES} check C uses FirstSender {
    graphs random 30 of 30..30 cells; cell 1: s0 go; asynchronous; crashes up to 1; finally p: not crashed }`);
  const explore = vi.spyOn(Searcher.prototype, 'explore').mockReturnValue({ configurations: 0 });
  onTestFinished(() => explore.mockRestore());
  await verify(check, workersFor(check, { maxBytes: 1024 * MEGABYTE }), OPTIONS);
  expect(Math.max(...explore.mock.calls.map(([, { maxBytes }]) => maxBytes))).toBe(32 * MEGABYTE);
});

describe('a picked number of crashes', () => {
  const agreement = (rounds) => `check C {
    states talking, done; objects round, yes
    talking round ->min talking (yes) both repl | yes
    talking round ->min talking
    talking ->min done | !round
    graphs complete up to 4 cells; pick each v in 0..1; pick f in 0..2; crashes up to f
    cell *: talking yes^v ${rounds}
    always few: (count j: crashed@j) <= f
    possibly many: (count j: crashed@j) == f
    finally same: all j: crashed or crashed@j or (#yes > 0) == (#yes@j > 0)
  }`;

  test('is the limit of each case', async () => {
    expect((await verified(agreement('round^f round'))).verdict).toBe('holds');
  });

  test('is filled into the counterexample', async () => {
    const result = await verified(agreement('round^2'));
    expect(sourceOf(result)).toContain('crashes up to 2\n');
    await expectToReplay(result);
  });
});

test("a 'possibly' that fails for one cell is not blamed on another that needs a crash", async () => {
  const { failure } = await verified(`module M {
    states s0, s1, s2; s0 ->min s1; s1 ->min s2
    cells 1..2; cell 2: s2; crashes up to 1; possibly p: crashed
  }`);
  expect(failure.smallest.message).toContain('fails for cell 2');
});

test('other rules must declare the objects for known neighbors', async () => {
  const [system, other] = await Promise.all(
    ['objects n_j; neighbors n_j', 'objects a'].map((lines) =>
      systemOf(`module M { states s0; arcs line(2); ${lines} }`),
    ),
  );
  expect(() => withRules(system, other.ruleSet, 'other.pmod')).toThrow(/cannot be verified with .*'n'/);
});

test('a packet that overtakes an earlier one is named by its place', async () => {
  const result = await verified(`${RULES} module M uses TwoWords {
    arcs line(2); cell 1: first; asynchronous; always order: state@2 != wrong }`);
  expect(picksOf(result)).toEqual(['pick step 3 deliver 1 -> 2 #2']);
});

describe('a loop', () => {
  const pingPong = (claim) => `module M {
    states playing, stopped; objects ball, stop, go, start
    playing go ->min playing (ball) down repl
    playing stop ->min stopped
    playing ball ->min playing (ball) both repl
    cell 1: playing go; cell 2: playing start
    playing start ->min playing (stop) up repl
    arcs line(2); asynchronous; ${claim}
  }`;

  test('that keeps a packet waiting is no run', async () => {
    const result = await verified(pingPong('eventually p: state@1 == stopped'));
    expect(result).toMatchObject({ verdict: 'holds', longestRun: Infinity, isEndless: false });
  });

  test("that keeps a packet waiting still breaks 'halts within'", async () => {
    const result = await verified(pingPong('halts within 30 steps'));
    expect(result.failure.smallest).toMatchObject({
      isEndless: false,
      message: expect.stringContaining('while a packet waits'),
    });
    await expectToReplay(result);
  });
});

test.each([
  ['arcs line(2)', 'repl'],
  ['arcs line(3)', 'one'],
  ['arcs line(2); asynchronous fifo', 'one'],
  ['graphs random 20 of 2..2 cells', 'repl'],
])("'fair' forces no crash, with %s", async (structure, target) => {
  const result = await verified(`check C {
    states s0; objects a; s0 a ->min s0 (a) both ${target}
    ${structure}; cell 1: s0 a; crashes up to 1; fair; eventually p: some j: crashed@j
  }`);
  expect(result.verdict).toBe('fails');
  await expectToReplay(result);
});

describe('a cell that never rests is named', () => {
  const restless = (rule, claim) => `module M {
    states s0; objects a, b, c; s0 a ->min s0 (b) down repl; s0 c ->min s0 c ${rule}
    arcs line(3); cell 1: s0 a; cell 2: s0 c; asynchronous; ${claim}
  }`;

  test.each([
    ['', 'holds'],
    ['b', 'undecided'],
  ])("if it also makes '%s'", async (rule, verdict) => {
    const result = await verified(restless(rule, 'finally p: #b@3 > 0'), { maxSteps: 300 });
    expect(result).toMatchObject({ verdict, restless: { cell: '2' } });
  });

  test('if it fills an inbox', async () => {
    expect(await verified(restless('(b) down repl', 'finally p: #b@3 > 0'))).toMatchObject({
      verdict: 'undecided',
      restless: { cell: '2' },
    });
  });

  test.each(['eventually p: #b@2 > 0', 'halts within 20 steps'])("in a failure of '%s'", async (claim) => {
    expect((await verified(restless('', claim))).failure.smallest.message).toMatch(
      /Cell 2 (never rests|has not rested)/,
    );
  });
});

test.each([
  ['time', [1, 2]],
  ['messages + 10 * #p_1@3', [6, 16]],
])('the results of %s are listed with delays', async (result, values) => {
  const module = await systemOf(`${RULES} module M uses FirstSender {
    arcs complete(3); cell 1: s0 go; asynchronous; result ${result} }`);
  const { cases } = await listResults(module, workersFor(module), { maxConfigurations: 10_000 }, OPTIONS);
  expect(cases[0].results.map(({ value }) => value)).toEqual(values);
});

test('a loop that sends nothing leaves the most messages finite', async () => {
  const { longestRuns } = await verified(`module M {
    states s0, s1; objects a; s0 a ->max s1 (a) down repl; s1 ->min s1
    arcs line(2); cell 1: s0 a^4000000000000; always p: #a < 5000000000000 }`);
  expect(longestRuns).toMatchObject([{ steps: Infinity, messages: 4e12, time: Infinity }]);
});
