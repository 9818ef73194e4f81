import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { subjectOf } from '#engine/verify/cases/case';
import { confirm, confirmWitness } from '#engine/verify/counterexample/counterexample';
import { counterexampleSource } from '#engine/verify/counterexample/source';
import { Searcher } from '#engine/verify/explore/searcher';
import { replayed } from '#engine/verify/runs/replay';
import { keyOf, KINDS } from '../../support/kinds';
import { TooManyChoices } from '../../support/reference';
import { referenceReading } from '../../support/reference-neurons';
import { holdsOfRuns, mostOf } from '../network/brute-force';
import { systemOf, UNLIMITED } from '../support';
import { oneOf } from '../token-modules';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const searcher = new Searcher();

/** Each reachable configuration as `{ now, steps }`. Undefined if they are too many. */
function nodesOf({ initial, successors }, module) {
  const nodes = new Map();
  const nodeOf = (cells) => {
    if (!nodes.has(keyOf(cells))) nodes.set(keyOf(cells), { now: { cells, transit: [] }, steps: [] });
    return nodes.get(keyOf(cells));
  };
  nodeOf(initial(module));
  try {
    for (const [key, { now, steps }] of nodes) {
      if (nodes.size > 50 || /\d{2}/.test(key)) return undefined;
      for (const { configuration, messages } of successors(module, now.cells, 500))
        steps.push({ to: nodeOf(configuration), messages, arrived: [] });
    }
  } catch (error) {
    if (error instanceof TooManyChoices) return undefined;
    throw error;
  }
  return [...nodes.values()];
}

/** Modules that have a choice, each with a way to give it more lines. That goes by its text, so it tests the text too. */
function* modulesOf(kind, seed, count) {
  for (const module of fc.sample(kind.arbitrary(), { seed, numRuns: count * SCALE })) {
    const nodes = nodesOf(kind, module);
    if (!nodes?.some(({ steps }) => steps.length > 1)) continue;
    const labelled = new Set(module.ruleSet.priorities?.flatMap(({ higher, lower }) => [higher, lower]));
    for (const [at, rule] of [...labelled].entries()) rule.label ??= `r${at}`;
    const text = counterexampleSource(
      module,
      { step: 0, message: '', cells: [], script: [] },
      () => undefined,
    );
    yield { module, nodes, text, claiming: (lines) => systemOf(text.replace(/\}\n$/, `${lines}\n}`)) };
  }
}

/** The search fails just if it should, and the text of its counterexample fails in the same step. */
async function expectVerdict(module, holds, note) {
  const subject = subjectOf(module);
  const { failure, limit, witnesses = [] } = searcher.explore(subject, UNLIMITED, { wantsWitnesses: true });
  expect({ holds: !failure, limit }, note).toEqual({ holds, limit: undefined });
  for (const witness of witnesses) confirmWitness(subject, witness);
  if (!failure) return;
  const found = confirm(subject, failure);
  const written = await systemOf(counterexampleSource(module, found, () => undefined));
  const { fault, result } = replayed(subjectOf(written), {
    ...written,
    steps: found.confluence?.runs?.[0].steps ?? found.step,
  });
  if (found.confluence) expect(result, note).toBe(found.confluence.runs?.[0].result);
  else expect(fault, note).toMatchObject({ step: found.step, hasStalePick: false });
}

test.each(KINDS)(
  'a search of $kind gives the counts, costs and verdicts of the reference',
  async (kind) => {
    const random = new Random(28);
    const seen = { compared: 0, endless: 0 };
    for (const { module, nodes, text, claiming } of modulesOf(kind, 28, 150)) {
      const ends = nodes.filter(({ steps }) => steps.length === 0);
      const [steps, messages] = ['steps', 'messages'].map((cost) => mostOf(nodes, cost));
      expect(searcher.explore(subjectOf(module), UNLIMITED), text).toMatchObject({
        configurations: nodes.length,
        haltingConfigurations: ends.length,
        most: { steps, messages, time: steps },
      });
      const [id, count] = [oneOf(random, module.structure.cells), random.below(3)];
      const [goal, meets] = [`#a@${id} != ${count}`, ({ cells }) => (cells[id].objects.a ?? 0) !== count];
      const ofRuns = (name, isFair = false) =>
        holdsOfRuns(nodes, name, isFair, meets, ({ cells }) => cells[1].objects.a > 0);
      const claims = [
        [`always p: ${goal}`, nodes.every(({ now }) => meets(now))],
        [
          `always p: next(${goal})`,
          nodes.every((it) =>
            (it.steps.length > 0 ? it.steps : [{ to: it }]).every(({ to }) => meets(to.now)),
          ),
        ],
        [`finally p: ${goal}`, ends.every(({ now }) => meets(now))],
        ['halts within 3 steps', steps <= 3],
        [`possibly p: ${goal}`, ofRuns('possibly')],
        [`eventually p: ${goal}`, ofRuns('eventually')],
        [`always p: #a@1 > 0 leads to ${goal}`, ofRuns('leadsTo')],
        [`fair; always eventually p: ${goal}`, ofRuns('alwaysEventually', true)],
        [`eventually always p: ${goal}`, ofRuns('eventuallyAlways')],
        ...(messages < Infinity
          ? [
              [`always p: messages < ${messages}`, false],
              [`always p: messages <= ${messages}`, true],
            ]
          : []),
        [
          `result #a@${id}; confluent`,
          ends.every(({ now }) => now.cells[id].state !== 'dissolved') &&
            new Set(ends.map(({ now }) => now.cells[id].objects.a ?? 0)).size === 1,
        ],
      ];
      for (const [lines, holds] of claims) await expectVerdict(await claiming(lines), holds, text + lines);
      seen.compared++;
      seen.endless += Number(steps === Infinity);
    }
    expect([seen.compared > 15, seen.endless > 1]).toEqual([true, true]);
  },
  600_000,
);

test('the results that read a train are those of the reference, each with its fewest steps', async () => {
  const maxSteps = 6;
  let several = 0;
  for (const { nodes, text, claiming } of modulesOf(KINDS[1], 29, 200)) {
    const runs = new Map([['0', { node: nodes[0], train: [] }]]);
    for (const { node, train } of runs.values())
      for (const { to } of train.length < maxSteps ? node.steps : []) {
        const longer = [...train, to.now.cells.y.objects.a ?? 0];
        runs.set(`${nodes.indexOf(to)} ${longer}`, { node: to, train: longer });
      }
    for (const [line, reading] of [
      ['spikes(y)', { kind: 'spikes' }],
      ['gap(y)', { kind: 'gap' }],
      ['binary(y, 2)', { kind: 'binary', from: 2 }],
    ]) {
      const expected = new Map();
      for (const { node, train } of runs.values()) {
        const value =
          reading.kind === 'gap' || node.steps.length === 0 ? referenceReading(reading, train) : undefined;
        if (value !== undefined && !expected.has(value)) expected.set(value, { value, steps: train.length });
      }
      const subject = subjectOf(await claiming(`result ${line}`));
      const { listed } = searcher.explore(
        subject,
        { ...UNLIMITED, maxSteps },
        { listing: { maxConfigurations: Infinity } },
      );
      expect(listed.results, text + line).toEqual([...expected.values()].sort((a, b) => a.value - b.value));
      several += Number(expected.size > 1);
    }
  }
  expect(several).toBeGreaterThan(10);
}, 600_000);
