// Holds `results` and `verify` of membranes and neurons to the reference interpreters.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { results } from '#api/results/results';
import { blockLines } from '#engine/notation/blocks';
import { keyOf, KINDS } from '../../../engine/test/support/kinds';
import { TooManyChoices } from '../../../engine/test/support/reference';
import { referenceReading } from '../../../engine/test/support/reference-neurons';
import { opened, replayed } from '../verify/support';
import { verify } from '#api/verify/verify';

const SCALE = Number(process.env.PMOD_PROPERTY_SCALE ?? 1);
const MAX_NODES = 150;

const countOf = (configuration, id, name = 'a') => configuration[id].objects[name] ?? 0;
const fileOf = (module, lines) =>
  opened(`module M {\n${blockLines(module, module.ruleSet).join('\n')}\n${lines}\n}`);

/** Breadth first, so `steps` is the least. With `remembers`, a node also has the train of y. */
function graphOf({ initial, successors }, module, maxSteps, remembers = false) {
  const nodes = [{ configuration: initial(module), train: [], steps: 0 }];
  const known = new Map([[keyOf([nodes[0].configuration, []]), nodes[0]]]);
  for (const node of nodes) {
    const all = successors(module, node.configuration, 200);
    node.halts = all.length === 0;
    node.next = (node.steps < maxSteps ? all : []).map(({ configuration }) => {
      const train = remembers ? [...node.train, countOf(configuration, 'y')] : [];
      const key = keyOf([configuration, train]);
      if (!known.has(key))
        known.set(key, nodes[nodes.push({ configuration, train, steps: node.steps + 1 }) - 1]);
      return known.get(key);
    });
    const counts = Object.values(node.configuration).flatMap(({ objects }) => Object.values(objects));
    if (nodes.length > MAX_NODES || counts.some((count) => count > 60)) throw new TooManyChoices();
  }
  return nodes;
}

/** Those from which a run can stay among `nodes` for ever, by a loop or by halting. */
function lasting(nodes) {
  const kept = nodes.filter(({ halts, next }) => halts || next.some((node) => nodes.includes(node)));
  return kept.length === nodes.length ? kept : lasting(kept);
}

async function holds(numRuns, ...property) {
  const check = property.pop();
  const withinBudget = (...drawn) =>
    check(...drawn).catch((error) => {
      fc.pre(!(error instanceof TooManyChoices));
      throw error;
    });
  await fc.assert(fc.asyncProperty(...property, withinBudget), { seed: 2006, numRuns: numRuns * SCALE });
}

const reading = (kind, from?) => ({
  line: `${kind}(y${from ? `, ${from}` : ''})`,
  valueOf: ({ halts, train }) =>
    halts || kind === 'gap' ? referenceReading({ kind, from }, train) : undefined,
});
const counting = (id, name) => ({
  line: `#${name}@${id}`,
  valueOf: ({ halts, configuration }) =>
    halts && configuration[id].state !== 'dissolved' ? countOf(configuration, id, name) : undefined,
});
const RESULTS = {
  membranes: ({ structure }) => structure.cells.flatMap((id) => [counting(id, 'a'), counting(id, 'b')]),
  neurons: () => [
    reading('gap'),
    reading('spikes'),
    reading('binary', 1),
    reading('binary', 3),
    counting('1', 'a'),
  ],
};

describe.each(KINDS)('on random $kind', (kind) => {
  test('`results` lists each result with its shortest run', () =>
    holds(150, kind.arbitrary(3), fc.nat(), async (module, which) => {
      const all = RESULTS[kind.kind](module);
      const { line, valueOf } = all[which % all.length];
      const maxSteps = kind.kind === 'neurons' ? 6 : 4;
      const expected = new Map();
      for (const node of graphOf(kind, module, maxSteps, kind.kind === 'neurons'))
        if (valueOf(node) !== undefined && !expected.has(valueOf(node)))
          expected.set(valueOf(node), node.steps);
      const [{ cases }] = (await results(await fileOf(module, `result ${line}`), { maxSteps })).systems;
      expect(cases[0].error).toBeUndefined();
      expect(new Map(cases[0].results.map(({ value, steps }) => [value, steps]))).toEqual(expected);
    }));

  test('`verify` gives the verdicts of the reference, and its counterexamples replay', () =>
    holds(100, kind.arbitrary(3), fc.nat(), fc.nat(2), async (module, which, count) => {
      const nodes = graphOf(kind, module, Infinity);
      const id = module.structure.cells[which % module.structure.cells.length];
      const [claim, bad] = [
        `#a@${id} != ${count}`,
        nodes.filter((it) => countOf(it.configuration, id) === count),
      ];
      const failsAt = (node) => node && { step: node.steps };
      const failures = {
        [`always p: ${claim}`]: failsAt(bad[0]),
        [`finally p: ${claim}`]: failsAt(bad.find(({ halts }) => halts)),
        [`always eventually p: ${claim}`]: lasting(bad).length > 0 ? {} : undefined,
        [`eventually p: ${claim}`]: lasting(bad).includes(nodes[0]) ? {} : undefined,
      };
      for (const [line, failure] of Object.entries(failures)) {
        const [check] = (await verify(await fileOf(module, line))).checks;
        expect(check, line).toMatchObject(failure ? { verdict: 'fails', failure } : { verdict: 'holds' });
        if (failure)
          expect((await replayed(check.counterexampleText)).failure).toMatchObject({
            step: check.failure.step,
          });
        else if (/^(always p|finally)/.test(line)) expect(check.configurations).toBe(nodes.length);
      }
    }));
});
