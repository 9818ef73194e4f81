import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { History } from '#engine/history/history';
import { machineOf } from '#engine/run/machine';
import { RunError } from '#engine/run/run-error';
import { arbitraryModule } from '../support/arbitraries';
import { configurationOf } from '../support/configuration';
import { expectTurnsAsRecorded } from './support';

const STEPS = 8;
const seeds = fc.option(fc.nat(1000), { nil: undefined });
const sizes = fc.record({ spacing: fc.constantFrom(1, 10, 1e9), budgetBytes: fc.constantFrom(0, 6000, 1e9) });
const moments = fc.record({ step: fc.nat(STEPS - 1), index: fc.nat(4) });

const picture = (machine) => ({
  step: machine.step,
  cells: configurationOf(machine),
  pending: machine.pending,
  inFlight: machine.inFlight(),
});

/** What a machine that only ever goes forward looks like at the moment, or at the first one after it. */
function straightRun(module, seed, { step, index }) {
  const machine = machineOf(module, { seed });
  machine.observe({
    before: (next) => next.step > step + 1 || (next.step === step + 1 && next.index >= index),
  });
  machine.run();
  return picture(machine);
}

/** One cell that gains a `b` in every step, or doubles its `a`. */
function counter(
  right = [
    { name: 'a', count: 1 },
    { name: 'b', count: 1 },
  ],
) {
  const term = ({ name, count }) => ({ name, subscripts: [], count });
  const a = term({ name: 'a', count: 1 });
  const rule = { kind: 'p', from: 's0', left: [a], mode: 'max', to: 's0', right: right.map(term) };
  return {
    name: 'Counter',
    ruleSet: {
      name: 'Counter',
      kind: 'p',
      states: ['s0'],
      objects: ['a', 'b'].map((name) => ({ name, parameters: [] })),
      rules: [{ ...rule, messages: [], promoters: [], inhibitors: [] }],
    },
    structure: { cells: ['1'], arcs: new Int32Array() },
    setups: new Map([[0, { contents: [a] }]]),
    properties: [],
    script: [],
  };
}

describe('travel', () => {
  it('ends every mix of moves where a straight run would be', () => {
    const property = fc.property(
      arbitraryModule(),
      seeds,
      sizes,
      fc.array(fc.tuple(moments, fc.boolean()), { minLength: 1, maxLength: 8 }),
      (module, seed, options, moves) => {
        const history = new History(module, { seed, ...options });
        for (const [moment, inSlices] of moves) {
          if (inSlices) while (history.seek(moment.step, 3) === 'yielded');
          history.goTo(moment);
          expect(picture(history.machine)).toEqual(straightRun(module, seed, moment));
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('tells an observer of the rules that it watches, each time, as a straight run does', () => {
    const property = fc.property(arbitraryModule(), sizes, fc.nat(15), (module, options, watched) => {
      const listener = (heard) => ({
        watches: (rule) => rule === module.ruleSet.rules[watched],
        after: (application) => heard.push(application),
      });
      const [expected, heard] = [[], []];
      const machine = machineOf(module);
      machine.observe(listener(expected));
      machine.run(STEPS);
      const [history, observer] = [new History(module, options), listener(heard)];
      while (history.advance(STEPS, 3, observer) === 'yielded');
      expect([heard, configurationOf(history.machine)]).toEqual([expected, configurationOf(machine)]);
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  it('tells an observer of every application that passes its filter, as a straight run does', () => {
    let passed = 0;
    const property = fc.property(arbitraryModule(), sizes, fc.nat(6), (module, options, wanted) => {
      const listener = (machine, heard) => {
        const filter = (cell, instance) => {
          const counts = machine.contentsOf(cell).map(({ count }) => count % 7);
          const seen = [
            machine.step,
            cell,
            ...instance,
            ...counts,
            machine.stateOf(cell).at(-1).charCodeAt(),
          ];
          return seen.reduce((sum, it) => sum + it) % 7 === wanted;
        };
        return {
          watches: () => true,
          filterFor: () => filter,
          before: (next) => void (filter(next.cell, next.instance) && heard.push(next)),
        };
      };
      const [expected, heard] = [[], []];
      const machine = machineOf(module);
      machine.observe(listener(machine, expected));
      machine.run(STEPS);
      const history = new History(module, options);
      const observer = listener(history.machine, heard);
      while (history.advance(STEPS, 3, observer) === 'yielded');
      expect([heard, configurationOf(history.machine)]).toEqual([expected, configurationOf(machine)]);
      passed += expected.length;
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
    expect(passed).toBeGreaterThan(100);
  });

  it('does not stop to tell of what the filter rules out', () => {
    const history = new History(counter());
    const observer = { watches: () => true, filterFor: () => () => false, before: () => true };
    expect([history.advance(50, Infinity, observer), history.machine.count(0, 'b')]).toEqual(['reached', 50]);
  });

  it('keeps within its memory, and goes back one step without a long replay', () => {
    const history = new History(counter(), { spacing: 100, budgetBytes: 50_000 });
    expect(history.seek(200_000)).toBe('reached');
    expect(history.checkpointBytes).toBeLessThanOrEqual(50_000);
    const workTo = (step) => {
      const before = history.machine.work;
      history.seek(step);
      expect(history.machine.count(0, 'b')).toBe(step);
      return history.machine.work - before;
    };
    expect(workTo(199_999)).toBeLessThan(200);
    expect(workTo(199_000)).toBeLessThan(3000);
    expect(workTo(100_000)).toBeLessThan(200_000);
    expect(workTo(0)).toBe(0);
  });

  it('stands at the start of the failing step after an overflow', () => {
    const history = new History(counter([{ name: 'a', count: 2 }]));
    expect(() => history.advance(Infinity)).toThrow(RunError);
    expect([history.moment, history.machine.count(0, 'a')]).toEqual([{ step: 52, index: 0 }, 2 ** 52]);
    history.seek(3);
    expect(history.machine.count(0, 'a')).toBe(8);
  });
});

describe('edits', () => {
  const setB = (count) => ({ kind: 'count', cell: 0, name: 'b', subscripts: [], count });

  it('stay in the past, and are discarded with the future', () => {
    const history = new History(counter(), { spacing: 1 });
    const scout = history.fork();
    const bAt = (step) => (scout.seek(step), scout.machine.count(0, 'b'));
    history.goTo({ step: 5, index: 0 });
    history.edit(setB(100));
    expect([4, 5, 9].map(bAt)).toEqual([4, 100, 104]);
    history.goTo({ step: 2, index: 0 });
    history.edit(setB(50));
    expect([9, 5, 1].map(bAt)).toEqual([57, 53, 1]);
  });

  it('change nothing when they do not fit', () => {
    const history = new History(counter());
    history.goTo({ step: 3, index: 0 });
    history.edit(setB(100));
    history.goTo({ step: 1, index: 0 });
    expect(() => history.edit({ kind: 'state', cell: 0, state: 'nowhere' })).toThrow("no state 'nowhere'");
    history.seek(3);
    expect(history.machine.count(0, 'b')).toBe(100);
  });

  it('replay as they were made, here and in a history rebuilt from them', () => {
    const changes = fc.oneof(
      fc.record({ kind: fc.constant('state'), cell: fc.nat(4), state: fc.constantFrom('s0', 's1') }),
      fc.record({
        kind: fc.constant('count'),
        cell: fc.nat(4),
        name: fc.constantFrom('a', 'n'),
        count: fc.nat(3),
      }),
      fc.constant({ kind: 'instance' }),
    );
    let instancesPicked = 0;
    const property = fc.property(
      arbitraryModule(),
      seeds,
      sizes,
      fc.array(fc.tuple(fc.nat(3), changes), { minLength: 1, maxLength: 8 }),
      (module, seed, options, script) => {
        const history = new History(module, { seed, ...options });
        const { machine } = history;
        const stepInto = () => history.goTo({ ...history.moment, index: history.moment.index + 1 });
        history.settle();
        for (const [applications, change] of script) {
          for (let count = 0; count < applications; count++) stepInto();
          const cell = change.cell % module.structure.cells.length;
          const instance = machine.otherMatches().at(-1)?.instance;
          if (change.kind !== 'instance')
            history.edit({ ...change, cell, subscripts: change.name === 'n' ? [0] : [] });
          else if (instance) {
            history.edit({ kind: 'instance', instance });
            instancesPicked++;
          }
        }
        for (let count = 0; count < 3; count++) stepInto();
        const [end, expected] = [history.moment, picture(machine)];
        expectTurnsAsRecorded(history);
        const rebuilt = new History(module, { seed, edits: JSON.parse(JSON.stringify(history.edits)) });
        history.seek(0);
        for (const other of [history, history.fork(), rebuilt]) {
          other.goTo(end);
          expect(picture(other.machine)).toEqual(expected);
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 150 });
    expect(instancesPicked).toBeGreaterThan(5);
  });
});
