import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ROOT, pmod } from '../../../cli/test/support/pmod';
import { EDGE, atEntry, launched, valuesOf } from '../support/client';
import { COUNTING, RELAY, moduleFile } from '../support/modules';

/** The Cells scope, opened down to the counts, in the form of `pmod run --format json`. */
async function configurationIn(client) {
  const cells = await client.children(await client.find('Cells'));
  const entries = cells.map(async (cell) => {
    const { state, ...counts } = valuesOf((await client.children(cell)).filter((it) => it.evaluateName));
    const objects = Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, Number(count)]));
    return [cell.name.slice(1), { state, objects }];
  });
  return Object.fromEntries(await Promise.all(entries));
}

describe("the paper's example", () => {
  it.each(['edge', 'node'])('shows the %s trace table row by row, and then backward', async (name) => {
    const { trace } = JSON.parse(
      readFileSync(join(ROOT, `cli/test/commands/fixtures/paper/${name}-trace.json`), 'utf8'),
    );
    const client = await atEntry(EDGE.replace('edge.pmod', `${name}.pmod`));
    let stop;
    for (const row of trace) {
      expect(await configurationIn(client)).toEqual(row);
      stop = await client.go('next');
    }
    expect(stop.description).toBe(`Halted after ${trace.length - 1} steps.`);
    for (const row of trace.toReversed()) {
      expect(await configurationIn(client)).toEqual(row);
      await client.go('stepBack');
    }
    expect(await client.moment()).toEqual([0, 0]);
  });

  it('ends any mix of moves in the configuration of a straight run, seeded or not', async () => {
    const moves = fc.oneof(
      fc.tuple(
        fc.constantFrom('next', 'stepIn', 'stepIn', 'stepOut', 'stepBack', 'stepBack', 'reverseContinue'),
      ),
      fc.tuple(fc.constant('continue')),
      fc.tuple(fc.constant('pmod/goToStep'), fc.record({ step: fc.nat(80) })),
    );
    for (const seed of [undefined, 7]) {
      const flags = seed === undefined ? [] : ['--seed', `${seed}`];
      const { trace, steps } = JSON.parse(
        pmod(['run', EDGE, '--trace', '--format', 'json', ...flags]).stdout,
      );
      const client = await atEntry(EDGE, { seed });
      await client.breakAt([{ at: '8.1:' }, { at: '12.3:', hitCondition: '% 2' }]);
      const property = fc.asyncProperty(fc.array(moves, { minLength: 1, maxLength: 10 }), async (script) => {
        await client.go('pmod/goToStep', { step: 0 });
        for (const [command, args] of script)
          if (command !== 'continue' || (await client.moment())[0] < steps) await client.go(command, args);
        if ((await client.moment())[1] > 0) await client.go('stepOut');
        expect(await configurationIn(client)).toEqual(trace[Number(await client.value('step'))]);
      });
      await fc.assert(property, { seed: 5, numRuns: 15 });
    }
  });
});

describe('moves', () => {
  it('go by application or by step, and Step Back undoes one of the last kind', async () => {
    const client = await atEntry(moduleFile(COUNTING));
    const after = async (command, args?) => (await client.go(command, args), client.moment());
    expect(await after('stepIn')).toEqual([0, 1]);
    expect(await client.top()).toBe('σ2 · tick');
    expect(await after('stepIn')).toEqual([1, 0]);
    expect(await after('stepBack')).toEqual([0, 1]);
    expect(await after('stepOut')).toEqual([1, 0]);
    expect(await after('next')).toEqual([2, 0]);
    expect(await after('stepBack')).toEqual([1, 0]);
    expect(await after('stepBack', { granularity: 'instruction' })).toEqual([0, 1]);
    expect(await after('pmod/goToStep', { step: 1_000_000 })).toEqual([1_000_000, 0]);
    expect(await after('stepBack')).toEqual([999_999, 0]);
    expect(await client.value('#b')).toBe('999999');
    expect(await after('reverseContinue')).toEqual([0, 0]);
  });

  it('stop where the run halts, go back from there, and end with a further Continue', async () => {
    const client = await launched(moduleFile(RELAY));
    expect(await client.go('configurationDone')).toMatchObject({ description: 'Halted after 4 steps.' });
    expect(await client.top()).toBe('M · halted after 4 steps');
    await client.go('stepBack');
    expect(await client.top()).toBe('σ4 · pass');
    expect(await client.go('pmod/goToStep', { step: 99 })).toMatchObject({
      description: 'Halted after 4 steps.',
    });
    const ending = Promise.all([client.nextEvent('exited'), client.nextEvent('terminated')]);
    await client.ask('continue');
    expect((await ending)[0]).toEqual({ exitCode: 0 });
  });

  it('can be paused, redirected and given breakpoints in a run that never halts', async () => {
    const client = await launched(moduleFile(COUNTING));
    await client.ask('configurationDone');
    await expect(client.value('step')).rejects.toThrow('Pause it first');
    expect(await client.go('pause')).toMatchObject({ reason: 'pause' });
    expect(await client.value('step > 0 and #b == step')).toBe('true');
    await client.ask('pmod/goToStep', { step: Number.MAX_SAFE_INTEGER });
    await client.go('pmod/goToStep', { step: 3 });
    expect(await client.moment()).toEqual([3, 0]);
    await client.ask('continue');
    const [stop] = await Promise.all([client.nextEvent('stopped'), client.breakAt([{ at: 'tick:' }])]);
    expect(stop.reason).toBe('breakpoint');
  });

  it('stop before a step that overflows, and can go back or mend it', async () => {
    const client = await launched(moduleFile('grow: s0 a ->max s0 a a\ncells 1\ncell 1: s0 a'), {
      maxSteps: 60,
    });
    const stop = await client.go('configurationDone');
    expect(stop).toMatchObject({
      reason: 'exception',
      text: expect.stringContaining('In step 53, rule grow'),
    });
    expect([await client.top(), await client.value('#a')]).toEqual(['σ1 · grow fails', `${2 ** 52}`]);
    expect(await client.see('Why not')).toEqual({ grow: `the run stops. ${stop.text}` });
    await client.go('evaluate', { expression: 'set #a = 1' });
    expect((await client.go('continue')).text).toBe('Stopped after 60 steps, the limit set by maxSteps.');
    await client.go('next');
    expect(await client.value('#a')).toBe('256');
  });
});
