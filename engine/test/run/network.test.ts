import { describe, expect, it } from 'vitest';
import { scriptOf } from '#engine/run/choices/scripted';
import { machineOf } from '#engine/run/machine';
import { networkOf } from '../support/configuration';
import { machineWith, moduleWith } from '../support/modules';
import { canonical } from '../support/reference';
import { initialNetwork, networkSuccessors } from '../support/reference-network';

/** Cell 1 sends each child an `a`, and then a `b`, in one step. */
const TWO_WORDS = `s1 ->min s2 (a) down repl
s1 ->min s2 (b) down repl
arcs star(3)
cell 1: s1`;

const arrivals = (machine) =>
  machine.network.delivered.map(({ to, objects }) => `${objects[0].name}${to + 1}`).join(' ');

it('starts each cell with its neighbors, parents or children, beside its own objects', async () => {
  const machine = await machineWith('arcs line(3)\nneighbors n_j\nparents p_j\ncell 2: s0 n_1');
  expect(Object.values(networkOf(machine).cells).map(({ objects }) => objects)).toEqual([
    { n_2: 1 },
    { n_1: 2, n_3: 1, p_1: 1 },
    { n_2: 1, p_2: 1 },
  ]);
});

describe('seeds', () => {
  it.each([
    ['asynchronous', 15],
    ['asynchronous fifo', 8],
    ['asynchronous\ncrashes up to 1', 15 + 3 + 3 + 15],
  ])("give every choice with '%s'", async (lines, count) => {
    const module = await moduleWith(`${TWO_WORDS}\n${lines}`);
    const successors = (now) => networkSuccessors(module, now);
    const expected = new Set(successors(initialNetwork(module)).flatMap(successors).map(canonical));
    const reached = new Set();
    for (let seed = 0; seed < 5000 && reached.size < count; seed++) {
      const machine = machineOf(module, { seed });
      if (machine.run(2) === 'reached') reached.add(canonical(networkOf(machine)));
    }
    expect([reached, reached.size]).toEqual([expected, count]);
  });

  it('keep what they draw', async () => {
    const module = await moduleWith(`${TWO_WORDS}\nasynchronous\ncrashes up to 1`);
    const runOf = (seed) => {
      const machine = machineOf(module, { seed });
      const steps = [];
      while (machine.run(machine.step + 1) === 'reached') steps.push(arrivals(machine));
      return [machine.network.crashes.map(({ reached }) => `crash ${reached}`), ...steps.slice(1)].join(
        ' / ',
      );
    };
    expect(Array.from({ length: 12 }, (_, seed) => runOf(seed))).toMatchInlineSnapshot(`
      [
        " / a2 b3 / a3 / b2",
        " / a2 b2 / a3 b3",
        " / a3 b2 / a2 / b3",
        " / a3 / a2 b2 / b3",
        " / a2 / b2 b3 / a3",
        " / b2 / a2 a3 / b3",
        " / a2 a3 / b2 / b3",
        " / a2 b2 / a3 / b3",
        " / b3 / a2 / b2 / a3",
        "crash 1,2 / a3 b3 / a2 / b2",
        " / a3 / b3 / a2 b2",
        " / b2 b3 / a2 / a3",
      ]
    `);
  });
});

describe('picks', () => {
  async function runOf(lines) {
    const module = await moduleWith(`${TWO_WORDS}\n${lines}`);
    const chooser = scriptOf(module);
    const machine = machineOf(module, { chooser });
    const steps = [];
    while (machine.run(machine.step + 1) === 'reached') steps.push(machine.network && arrivals(machine));
    const stale = chooser.staleLines(machine.step, true).map(({ message }) => message.replace(/^.*?: /, ''));
    return { steps: steps.slice(1), stale };
  }

  it.each([
    ['asynchronous\npick step 2 deliver 1 -> 3 #2\npick step 3 deliver 1 -> 2', ['b3', 'a2', 'a3 b2']],
    ['asynchronous fifo\npick step 2 deliver 1 -> 3, 1 -> 3 #2', ['a3 b3', 'a2 b2']],
    ['asynchronous\ncrashes up to 1\npick step 1 cell 1: crash, to 3', ['a3 b3']],
    ['asynchronous\ncrashes up to 1\npick step 1 cell 1: crash', []],
  ])('follow %j', async (lines, steps) => {
    expect(await runOf(lines)).toEqual({ steps, stale: [] });
  });

  it.each([
    ['asynchronous\npick step 1 deliver 1 -> 2', 'in step 1, a rule applies, so nothing is delivered.'],
    ['asynchronous\npick step 2 deliver 2 -> 1', 'in step 2, no packet is in transit from cell 2 to cell 1.'],
    [
      'asynchronous\npick step 2 deliver 1 -> 2 #3',
      'in step 2, there are only 2 packets in transit from cell 1 to cell 2.',
    ],
    ['asynchronous\npick step 3 deliver 1 -> 2', 'it halts after 2 steps.'],
    [
      'asynchronous fifo\npick step 2 deliver 1 -> 2 #2',
      "in step 2, a packet from cell 1 to cell 2 would pass an earlier one, which 'fifo' forbids.",
    ],
    [
      'crashes up to 1\npick step 1 cell 2: crash',
      'in step 1, cell 2 cannot crash: it applies no rule, or the limit of 1 crash is reached.',
    ],
    [
      'crashes up to 1\npick step 1 cell 1: crash, to 1',
      "in step 1, the crash of cell 1 does not offer 'to 1'.",
    ],
    ['crashes up to 1\npick step 1 cell 1: to 2, crash', 'in step 1, cell 1 has no choice to make.'],
  ])('say that %j does not fit', async (lines, reason) => {
    expect((await runOf(lines)).stale).toEqual([reason]);
  });
});

it('keeps a term in transit while the terms around it are collected', async () => {
  const machine = await machineWith(`objects v(), w()
s1 w(X) ->min s0 (w(X v(7))) down repl
s0 a v(X) ->min s0 v(X 1)
arcs line(2)
asynchronous
cell 1: s1 w(v(3)) v() a^100000`);
  machine.run();
  expect(networkOf(machine).cells[2].objects).toEqual({ 'w(v(3) v(7))': 1 });
});

it('does not let an edit bring a crashed cell back', async () => {
  const machine = await machineWith(`${TWO_WORDS}\ncrashes up to 1\npick step 1 cell 1: crash`);
  machine.run();
  machine.setCount(0, 'a', [], 1);
  machine.setState(0, 's1');
  expect([machine.isHalted(), machine.run(), machine.step]).toEqual([true, 'halted', 1]);
});

it('counts what is in transit against the memory that a run may use', async () => {
  const machine = await machineWith('s1 ->min s1 (a) down repl\narcs line(2)\nasynchronous\ncell 1: s1', {
    maxBytes: 1e6,
  });
  expect(() => machine.run()).toThrow('in cell 1 needs more memory than the run may use');
});
