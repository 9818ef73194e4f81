import { describe, expect, test } from 'vitest';
import { blockLines } from '#engine/notation/blocks';
import { ruleText } from '#engine/notation/paper';
import { heldSource } from '#engine/notation/source';
import { scriptOf } from '#engine/run/choices/scripted';
import { machineOf } from '#engine/run/machine';
import { WholeSteps } from '#engine/verify/counts/whole-steps';
import fc from 'fast-check';
import { KINDS, wholeConfigurationOf } from '../../support/kinds';
import { systemOf } from '../../verify/support';

const LIMIT = Number.MAX_SAFE_INTEGER;

const moduleWith = (body) => systemOf(`module M {\n${body}\n}`);
const membranesWith = (body) => moduleWith(`objects a, b, c, p\n${body}`);
const contents = (machine, cell = 0) => machine.view(cell).objects.map(heldSource).join(' ');
const texts = (machine, cell = 0) => machine.verdicts(cell).map(({ text }) => text);

function after(module, steps = Infinity, options?) {
  const machine = machineOf(module, options);
  machine.run(steps);
  return machine;
}

describe('membranes', () => {
  const competing = (copies, more = '') =>
    membranesWith(`membranes [1]\nmembrane 1: a^${copies}\npair: a a -> b\na -> c\n${more}`);

  test('the default takes the first rule that may be applied, as often as it fits', async () => {
    const rules = 'low: a -> b\nother: a -> c\nhigh: p -> λ\npriority high > low';
    expect(contents(after(await membranesWith(`membranes [1]\nmembrane 1: a^3\n${rules}`), 1))).toBe('b^3');
    expect(contents(after(await membranesWith(`membranes [1]\nmembrane 1: a^3 p\n${rules}`), 1))).toBe('c^3');
  });

  test('seeds keep what they draw, and share out any number of copies exactly', async () => {
    const module = await competing(10 ** 12);
    const runs = [1, 2, 3].map((seed) => after(module, 1, { seed }));
    for (const run of runs) expect(2 * run.count(0, 'b') + run.count(0, 'c')).toBe(10 ** 12);
    expect(runs.map((run) => run.count(0, 'b'))).toEqual([10374360722, 377799815529, 25483518692]);
  });

  test('a search does not go through the counts of rules that have no choice', async () => {
    const module = await membranesWith(
      `membranes [1]\nweak priorities\nmembrane 1: a^${10 ** 12 + 1} p\nhigh: a a -> λ\nlow: a -> λ\np -> b\np -> c\npriority high > low`,
    );
    const steps = new WholeSteps(module);
    expect([...steps.from(steps.start)].filter(Boolean)).toHaveLength(2);
  });

  test.each([
    ['rule pair, rule #2^3', 'b c^3', undefined],
    ['rule #2^5, rule pair^0', 'c^5', undefined],
    ['rule pair', 'b^2 c', 'until none fits'],
    ['rule pair^3', 'b^2 c', 'until none fits'],
    ['rule gone^2', 'b^2 c', 'has no rule gone'],
  ])('the pick %s gives %s', async (decisions, expected, misfit) => {
    const module = await competing(5, `pick step 1 cell 1: ${decisions}`);
    const chooser = scriptOf(module);
    expect(contents(after(module, 1, { chooser }))).toBe(expected);
    expect(chooser.staleLines(1, true)).toMatchObject(
      misfit ? [{ message: expect.stringContaining(misfit) }] : [],
    );
  });

  test.each([
    [`membrane 1: a^${LIMIT}\na -> b b`, 'cell 1 takes the count of b past'],
    [`membrane 1: a b^${LIMIT}\na -> b`, 'cell 1 takes the count of b past'],
    [`membrane 1: b^${LIMIT}\nmembrane 2: a b\na -> dissolve`, 'cell 2 takes the count of b in cell 1 past'],
  ])('a count past the limit is an error: %j', async (body, message) => {
    const module = await membranesWith(`membranes [1 [2]]\n${body}`);
    expect(() => after(module)).toThrow(message);
  });

  test('each rule that is not applied has its reason', async () => {
    const machine = machineOf(
      await membranesWith(`membranes [1 [2 [3]]]\nmembrane 1: a^5 b
        top: a a -> λ\nmiddle: c^2 -> λ\nlow: b -> λ\nrest: a -> λ\nlate: a -> c
        a -> λ | p\na -> λ | !b\na -> (a) in 3\npriority top > middle > low`),
    );
    expect(texts(machine)).toEqual([
      'applied 2 times',
      'lacks c²',
      'rule top has priority',
      'applied once',
      'its objects go to rule top and rule rest',
      'lacks the promoter p',
      'inhibited by b',
      'membrane 3 is not a child now',
    ]);
  });

  test('another rule can go first, and an edit starts the step anew', async () => {
    const machine = machineOf(await competing(4));
    machine.observe({ before: () => true });
    machine.run();
    machine.setCount(0, 'a', [], 6);
    machine.run();
    expect(machine.pending.times).toBe(3);
    expect(machine.otherRules().map(ruleText)).toEqual(['a → c']);
    machine.prefer(machine.otherRules()[0]);
    expect(texts(machine)).toEqual(['its objects go to the rule at line 6', 'applied 6 times']);
    machine.run(1);
    expect(contents(machine)).toBe('c^6');
  });
});

describe('neurons', () => {
  test('a spike goes round a ring in which most neurons sleep', async () => {
    const ids = Array.from({ length: 200 }, (_, at) => at + 1);
    const lines = ids.map(
      (id) =>
        `neuron ${id}${id === 1 ? ': a' : ''}\na -> a after ${id % 2}\nsynapses ${id} -> ${(id % 200) + 1}`,
    );
    const module = await moduleWith(`${lines.join('\n')}\noutput y\nsynapses 200 -> y`);
    for (const observer of [undefined, {}]) {
      const machine = machineOf(module);
      machine.observe(observer);
      machine.run(700);
      expect(machine.spikeStepsOf(200).map(({ step }) => step)).toEqual([300, 600]);
    }
  });

  test('a closed neuron loses spikes, and says what it waits for', async () => {
    const machine = after(
      await moduleWith('input x: 0 2 1\nneuron 1: a\nslow: a -> a after 2\na^2 -> λ\nsynapses x -> 1'),
      2,
    );
    expect(machine.drops()).toMatchObject([{ cell: 1, step: 2, count: 2, rule: { label: 'slow' } }]);
    expect(texts(machine, 1)).toEqual(['chosen earlier, and fires', 'the neuron waits for rule slow']);
    expect(() => machine.setCount(1, 'a', [], 0)).toThrow('waits to fire a rule that takes 1 spike');
  });

  test('runs that part after a snapshot keep their own trains', async () => {
    const machine = after(await moduleWith('output y\nneuron 1: a^2\na+ / a -> a\nsynapses 1 -> y'), 1);
    const [early, late] = [machine.save(), (machine.run(), machine.save())];
    machine.restore(early);
    machine.setCount(1, 'a', [], 0);
    expect([machine.run(), machine.trainOf(0)]).toEqual(['halted', [1]]);
    machine.restore(late);
    expect(machine.trainOf(0)).toEqual([1, 1]);
  });

  test('large counts are exact, and one past the limit names the sender', async () => {
    const odd = `neuron 1: a^${LIMIT}\neven: (a^2)+ / a -> λ\nodd: a (a^2)* / a -> a`;
    const module = await moduleWith(
      `neuron 0\na -> a\n${odd}\nneuron 2: a^${LIMIT}\nsynapses 0 -> 2, 1 -> 2`,
    );
    expect(() => after(module)).toThrow('In step 1, rule odd in cell 1 takes the count of a in cell 2 past');
  });
});

test.each([
  [
    'objects a, b, p\nmembranes [1 [2 [3]]]\nmembrane 2\na a -> b (a) out (b^2) in 3 dissolve | p !b',
    'a a → b (a, out) (b², in₃) δ | p ¬b',
  ],
  ['neuron 1\na (a^2)+ / a^2 -> a after 3', 'a (a²)+ / a² → a; 3'],
  ['neuron 1\na* / a -> λ', 'a* / a → λ'],
])("%j is written in the papers' notation", async (body, text) => {
  expect(ruleText((await moduleWith(body)).ruleSet.rules[0])).toBe(text);
});

test.each(KINDS)('random $kind that are written out run the same', async ({ arbitrary }) => {
  const property = fc.asyncProperty(arbitrary(), async (module) => {
    const read = await moduleWith(blockLines(module, module.ruleSet).join('\n'));
    expect(read.ruleSet.rules.map(ruleText)).toEqual(module.ruleSet.rules.map(ruleText));
    const [ours, theirs] = [module, read].map((it) => wholeConfigurationOf(after(it, 4, { seed: 1 })));
    expect(theirs).toEqual(ours);
  });
  await fc.assert(property, { seed: 2006, numRuns: 60 });
});
