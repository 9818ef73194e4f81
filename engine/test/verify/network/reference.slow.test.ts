import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm, confirmWitness } from '#engine/verify/counterexample/counterexample';
import { simplestFailure } from '#engine/verify/counterexample/simplest';
import { Searcher } from '#engine/verify/explore/searcher';
import { replay } from '#engine/verify/runs/replay';
import { crashesIn } from '#engine/verify/runs/script';
import { arbitraryNetworkModule } from '../../support/network-arbitraries';
import { systemOf, UNLIMITED, verified } from '../support';
import { oneOf } from '../token-modules';
import { configurationsOf, holdsOfRuns, momentsOf, mostOf, recurs, talliesOf } from './brute-force';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);

/** With and without the reduction, and symmetry. One searcher serves all, so what it remembers is tested too. */
const WAYS = [false, true].flatMap((mayReduce) =>
  [false, true].map((isUsed) => ({ mayReduce, outgrows: () => isUsed })),
);
const searcher = new Searcher();

/** Tokens that are passed on, split once or used up, so that runs are few, and rich in loops, races and exits. */
function networkLines(seed) {
  const random = new Random(seed);
  const any = (...items) => oneOf(random, items);
  const token = () => any('a', 'a', 'b', 'c_i', 't(a)');
  const sent = () => `(${token()}) ${any('both', 'both', 'both', 'down')} ${any('one', 'one', 'spread')}`;
  const rule = () => {
    const [from, to] = any(['s0', 's0'], ['s0', 's0'], ['s0', 's1'], ['s1', 's1'], ['s1', 's0']);
    const left = any('a', 'a', 'b', 'c_j', 'a b', 't(X)');
    const right = any(
      sent,
      sent,
      sent,
      () => '',
      token,
      () => (from < to ? `(${token()}) both repl` : ''),
    )();
    return `${from} ${left} ->${any('min', 'min', 'max')} ${to} ${right} ${any('', '', '', '| !b', '| n_k')}`;
  };
  return [
    'states s0, s1; objects a, b, c_j, n_j, t()',
    any('s0 a ->min s0 (a) both one | !b', 's0 a ->min s1 (a) both repl', 's0 a ->min s0 (b) both one'),
    any('', '', '', '', 's0 b ->min s0 b'),
    ...Array.from({ length: 2 + random.below(4) }, rule),
    `arcs ${any('line(2)', 'line(2)', 'line(3)', 'ring(3)', 'star(3)')}`,
    any('cell 1: s0 a', 'cell 1: s0 a b', 'cell 1: s0 a a', 'cell 1: s0 a; cell 2: s0 b', 'cell 1, 2: s0 a'),
    any('', '', 'neighbors n_j', 'children n_j'),
    any('asynchronous', 'asynchronous', 'asynchronous fifo', 'asynchronous fifo', ''),
    any('', '', '', 'crashes up to 1', 'crashes up to 2'),
  ].join('\n');
}

async function* textModules(count, first = 0) {
  for (let seed = first; seed < first + count * SCALE; seed++) {
    const otherRules = networkLines(seed + 1).split('\narcs')[0];
    const uses = seed % 3 === 0 ? 'cell 2 uses Other' : '';
    const text = `ruleset Other {\n${otherRules}\n}\nmodule M {\n${networkLines(seed)}\n${uses}`;
    const claiming = (lines) => systemOf(`${text}\n${lines}\n}`);
    const module = await claiming('');
    const nodes = momentsOf(module);
    if (nodes) yield { text, module, nodes, claiming, random: new Random(seed, 1) };
  }
}

function expectSameRuns(module, nodes, seen, note) {
  const configurations = configurationsOf(nodes);
  const all = new Set(configurations);
  const expected = {
    haltingConfigurations: configurations.filter(({ steps }) => steps.length === 0).length,
    most: Object.fromEntries(['steps', 'messages', 'time'].map((cost) => [cost, mostOf(nodes, cost)])),
    isEndless: configurations.some((node) => node.steps.length > 0 && recurs(node, all)),
  };
  const found = WAYS.map((way) => searcher.explore(subjectOf(module), UNLIMITED, way));
  for (const [at, it] of found.entries()) {
    expect(it, note).toMatchObject(expected);
    expect(it.fired, note).toEqual(found[0].fired);
    if (WAYS[at].mayReduce) expect(it.configurations, note).toBeLessThanOrEqual(all.size);
    else expect(it.configurations, note).toBe(all.size);
  }
  seen.compared++;
  seen.reduced += Number(found[2].configurations < all.size);
  seen.restless += Number(found[0].restless !== undefined);
  seen.crashing += Number(nodes.some(({ now }) => now.crashed.length > 0));
}

test('each way to search finds the configurations and costs of the reference', async () => {
  const seen = { compared: 0, reduced: 0, restless: 0, crashing: 0 };
  for (const module of fc.sample(arbitraryNetworkModule(), { seed: 25, numRuns: 100 * SCALE })) {
    const nodes = momentsOf(module, 120);
    if (nodes) expectSameRuns(module, nodes, seen, JSON.stringify(module));
  }
  for await (const { module, nodes, text } of textModules(120)) expectSameRuns(module, nodes, seen, text);
  expect(
    Math.min(seen.compared / 100, seen.reduced / 40, seen.restless / 3, seen.crashing / 30),
  ).toBeGreaterThan(1);
}, 600_000);

/** The search fails just if it should, in each way, and each failure replays with all of its lines. */
function expectVerdict(module, holds, note) {
  const subject = subjectOf(module);
  return WAYS.map((way) => {
    const {
      failure,
      limit,
      witnesses = [],
    } = searcher.explore(subject, UNLIMITED, { ...way, wantsWitnesses: true });
    expect({ holds: !failure, limit }, note).toEqual({ holds, limit: undefined });
    for (const witness of witnesses) confirmWitness(subject, witness);
    if (failure && !failure.claim) expect(replay(subject, failure)?.hasStalePick, note).not.toBe(true);
    return failure && confirm(subject, failure);
  });
}

test('claims are tested at every count of messages and time, and at no other', async () => {
  let severalEnds = 0;
  const conditionOf = ({ node, messages, time }) =>
    `(messages == ${messages} and time == ${time} and state@1 == ${node.now.cells[1].state} and ${node.now.crashed.includes('2') ? '' : 'not '}crashed@2)`;
  for await (const { text, nodes, claiming, random } of textModules(100, 1000)) {
    if (mostOf(nodes, 'messages') + mostOf(nodes, 'time') === Infinity) continue;
    const tallies = talliesOf(nodes);
    const ends = tallies.filter(({ node }) => node.steps.length === 0);
    for (const [kind, where] of [
      ['finally', ends],
      ['always', tallies],
    ]) {
      const conditions = [...new Set(where.map(conditionOf))];
      if (conditions.length === 0 || conditions.length > 60) continue;
      severalEnds += Number(kind === 'finally' && conditions.length > 2);
      expectVerdict(await claiming(`${kind} p: ${conditions.join(' or ')}`), true, text);
      const excluded = oneOf(random, conditions);
      const module = await claiming(`${kind} p: not ${excluded}`);
      const found = expectVerdict(module, false, text).at(-1);
      const crashes = where
        .filter((it) => conditionOf(it) === excluded)
        .map(({ node }) => node.now.crashed.length);
      const simplest = simplestFailure(subjectOf(module), found, searcher, UNLIMITED);
      expect(crashesIn(simplest.script), text).toHaveLength(Math.min(...crashes));
    }
    const burst = Math.max(...nodes.flatMap(({ steps }) => steps.map(({ messages }) => messages)), 0);
    for (const most of [burst, burst - 1])
      expectVerdict(
        await claiming(`always p: next(messages) <= messages + ${most + 1} - 1`),
        most === burst,
        text,
      );
    const { time } = oneOf(random, tallies);
    expectVerdict(await claiming(`eventually p: time >= ${time}`), holdsLate(tallies, nodes, time), text);
  }
  expect(severalEnds).toBeGreaterThan(10);
}, 600_000);

/** With a bound on time, a run that stops short of it halts or never rests. */
function holdsLate(tallies, nodes, least) {
  const all = new Set(nodes);
  return !tallies.some(({ node, time }) => time < least && recurs(node, all));
}

test("'halts within' and 'confluent' give the verdicts of the reference", async () => {
  const seen = { rivals: 0, unbounded: 0 };
  for await (const { text, nodes, claiming } of textModules(100, 2000)) {
    const longest = mostOf(nodes, 'steps');
    for (const bound of longest === Infinity ? [40] : [longest, Math.max(longest - 1, 0)])
      expectVerdict(await claiming(`halts within ${bound} steps`), longest <= bound, text);
    const results = new Set(
      nodes.filter(({ steps }) => steps.length === 0).map(({ now }) => now.cells[2].objects.a ?? 0),
    );
    expectVerdict(await claiming('result #a@2; confluent'), results.size === 1, text);
    seen.rivals += Number(results.size > 1);
    seen.unbounded += Number(longest === Infinity);
  }
  expect(Math.min(seen.rivals, seen.unbounded)).toBeGreaterThan(5);
}, 600_000);

const CONDITIONS = [
  ['state@1 == s1', ({ cells }) => cells[1].state === 's1'],
  ['state@2 == s1', ({ cells }) => cells[2].state === 's1'],
  ['#a@2 == 0', ({ cells }) => !cells[2].objects.a],
  ['#a@1 > 0', ({ cells }) => cells[1].objects.a > 0],
  ['#b@2 > 0', ({ cells }) => cells[2].objects.b > 0],
  ['crashed@1 or #b@1 > 0', ({ cells, crashed }) => crashed.includes('1') || cells[1].objects.b > 0],
];

test("'next' sees each step, deliveries and crashes too, and 'initially' the start", async () => {
  const seen = { true: 0, false: 0 };
  for await (const { text, nodes, claiming, random } of textModules(100, 5000)) {
    const [[now, meetsNow], [later, meetsLater]] = [0, 1].map(() => oneOf(random, CONDITIONS));
    const nextOf = (node) => (node.steps.length > 0 ? node.steps.map(({ to }) => to) : [node]);
    const holds = nodes.every(
      (node) =>
        !meetsNow(node.now) || nextOf(node).every((it) => meetsLater(it.now) === meetsLater(nodes[0].now)),
    );
    const claim = `always p: (${now}) implies next(${later}) == initially(${later})`;
    expectVerdict(await claiming(claim), holds, `${text}\n${claim}`);
    seen[holds]++;
  }
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(15);
}, 600_000);

test('a loop breaks a claim only if it delivers an equal of each packet that waits', async () => {
  const seen = { holds: 0, loops: 0 };
  for await (const { text, nodes, claiming, random } of textModules(250, 3000)) {
    const configurations = configurationsOf(nodes);
    if (mostOf(nodes, 'steps') < Infinity || configurations.length > 70) continue;
    for (const kind of ['possibly', 'eventually', 'leadsTo', 'alwaysEventually', 'eventuallyAlways']) {
      const [[goal, meetsGoal], [trigger, meetsTrigger]] = [0, 1].map(() => oneOf(random, CONDITIONS));
      const claim =
        kind === 'leadsTo'
          ? `always p: ${trigger} leads to ${goal}`
          : `${kind.replace(/[AE]/, (it) => ` ${it.toLowerCase()}`)} p: ${goal}`;
      for (const isFair of [false, true]) {
        const holds = holdsOfRuns(configurations, kind, isFair, meetsGoal, meetsTrigger);
        const lines = `${isFair ? 'fair; ' : ''}${claim}`;
        const [found] = expectVerdict(await claiming(lines), holds, `${text}\n${lines}`);
        seen.holds += Number(holds);
        seen.loops += Number(found?.isEndless ?? false);
      }
    }
  }
  expect(Math.min(seen.holds, seen.loops)).toBeGreaterThan(50);
}, 600_000);

/** Every connected graph on the cells 1..2 and 1..3, with its arcs each way round. */
const SMALL_GRAPHS = ['1 -> 2', '2 -> 1'].concat(
  [0, 1, 2]
    .flatMap((a) => [0, 1, 2].flatMap((b) => [0, 1, 2].map((c) => [a, b, c])))
    .map((ways) =>
      [
        [1, 2],
        [1, 3],
        [2, 3],
      ].flatMap(([j, k], at) => [[], `${j} -> ${k}`, `${k} -> ${j}`][ways[at]]),
    )
    .filter((arcs) => arcs.length > 1)
    .map((arcs) => arcs.join(', ')),
);

test('a check comes to what its graphs do, each searched by itself without a reduction', async () => {
  const seen = { holds: 0, fails: 0 };
  const claims = [
    'finally p: #a + #n_* < 3',
    'always p: crashed or #b < 2',
    'finally p: time < 4',
    'finally p: messages < 2 * cellCount',
  ];
  for (let seed = 4000; seed < 4000 + 24 * SCALE; seed++) {
    const lines = `${networkLines(seed).replace(/^(arcs|cell 1).*\n/gm, '')}\n${claims[seed % 4]}`;
    const found = [];
    for (const arcs of SMALL_GRAPHS) {
      const module = await systemOf(
        `module M {\ncells 1..${arcs.includes(',') ? 3 : 2}; arcs ${arcs}; cell 1: s0 a\n${lines}\n}`,
      );
      const budget = { ...UNLIMITED, maxBytes: 2 ** 20, maxSteps: 60 };
      found.push(new Searcher().explore(subjectOf(module), budget, WAYS[0]));
      if (found.at(-1).limit) break;
    }
    if (found.at(-1).limit) continue;
    const picking = lines.replace(/crashes up to (\d)/, 'pick f in $1..$1; crashes up to f');
    const { verdict, longestRuns } = await verified(
      `check C {\ngraphs up to 3 cells; pick s; cell s: s0 a\n${seed % 8 < 4 ? lines : picking}\n}`,
    );
    expect(verdict, lines).toBe(found.some(({ failure }) => failure) ? 'fails' : 'holds');
    seen[verdict]++;
    for (const cost of verdict === 'holds' ? ['steps', 'messages', 'time'] : [])
      expect(longestRuns[1][cost], lines).toBe(Math.max(...found.slice(2).map(({ most }) => most[cost])));
  }
  expect(Math.min(seen.holds, seen.fails)).toBeGreaterThan(2);
}, 600_000);
