import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { EDGE, NEIGHBORS, atEntry, launched, lineOf } from '../support/client';
import { CHOOSING, COUNTING, RELAY, moduleFile } from '../support/modules';

/** Each stop up to the end of the run, as `STEPS: TOP FRAME`. Reverse Continue must find the same ones. */
async function stopsOf(client) {
  const walk = async (command) => {
    const stops = [];
    while (!['step', 'entry'].includes((await client.go(command)).reason))
      stops.push(`${(await client.moment())[0]}: ${await client.top()}`);
    return stops;
  };
  const stops = await walk('continue');
  expect((await walk('reverseContinue')).toReversed()).toEqual(stops);
  return stops;
}

describe('on lines', () => {
  it('stop before each application of a rule in an imported file', async () => {
    const client = await atEntry(EDGE);
    const [{ id, verified }] = await client.breakAt([{ at: '0.5:' }], NEIGHBORS);
    expect(verified).toBe(true);
    expect(await client.go('continue')).toMatchObject({ reason: 'breakpoint', hitBreakpointIds: [id] });
    expect((await client.frames())[0]).toMatchObject({
      source: { path: NEIGHBORS },
      line: lineOf(NEIGHBORS, '0.5:'),
      column: 3,
    });
    await client.go('reverseContinue');
    expect(await stopsOf(client)).toEqual([
      '1: σ4 · 0.5 · j=6',
      '1: σ2 · 0.5 · j=6',
      '2: σ3 · 0.5 · j=6',
      '2: σ5 · 0.5 · j=6',
    ]);
  });

  it("take conditions on the rule's variables", async () => {
    const client = await atEntry(EDGE);
    await client.breakAt([{ at: '9.2:', condition: 'i == 3 and j == 6' }]);
    expect(await stopsOf(client)).toEqual(['22: σ3 · 9.2 · j=6, k=4']);
  });

  it("stop at the very first application, and when a 'cell' line's cell moves", async () => {
    const client = await launched(moduleFile(`more: s0 c ->min s1\n${RELAY}`));
    await client.breakAt([{ at: 'cell 1:' }, { at: 'cell 3:' }]);
    expect(await client.go('configurationDone')).toMatchObject({ reason: 'breakpoint', text: 'σ1 moves.' });
    await client.go('continue');
    expect(await client.top()).toBe('σ3 · more');
  });

  it('count hits from step 0, whichever way the run has been travelled', async () => {
    const client = await atEntry(moduleFile(COUNTING), { maxSteps: 4 });
    await client.breakAt([{ at: 'tick:', hitCondition: '% 3' }]);
    expect(await stopsOf(client)).toEqual(['1: σ1 · tick', '2: σ2 · tick']);
    await client.breakAt([{ at: 'tick:', hitCondition: '3', condition: 'i == 2' }]);
    await client.go('pmod/goToStep', { step: 1 });
    await client.go('continue');
    expect(await client.moment()).toEqual([2, 1]);
  });

  it('are found backward across many checkpoints', async () => {
    const client = await atEntry(moduleFile(COUNTING));
    await client.go('pmod/goToStep', { step: 100_000 });
    await client.breakAt([{ at: 'tick:', condition: 'i == 2 and #b == 1234' }]);
    await client.go('reverseContinue');
    expect(await client.moment()).toEqual([1234, 1]);
  });

  it.each([
    ['its own cell', ['#b == 40000 and i != 1']],
    ['a cell that has had its turn', ['#b@1 == 40000 and #b == 40000 and i != 1']],
    ['all cells', ['i != 1 and (sum j: #b@j) == 80000']],
    ['its own cell, but has no value', ['i != 1 and 1 / (#b - 40000) > 1']],
    ['its own cell, beside another', ['step < 0', 'step == 40000 and i != 1', '#c > 0']],
    ['another cell, beside one about its own', ['step < 0', '#b@1 == 40000 and i != 1']],
  ])('stop late in a run for a condition about %s', async (_, conditions) => {
    const client = await atEntry(moduleFile(COUNTING), { maxSteps: 100_000 });
    await client.breakAt(conditions.map((condition) => ({ at: 'tick:', condition })));
    await client.go('continue');
    expect(await client.moment()).toEqual([40_000, 1]);
  });

  it('log each application once, without stopping', async () => {
    const client = await atEntry(moduleFile('log: s0 e_{j,k} ->min s0 a\ncells 1, 2\ncell *: s0 e_{1,2}^2'));
    await client.breakAt([
      { at: 'log:', logMessage: '{i} \\{{j}\\} has {#e_{j,k}}' },
      { at: 'log:', logMessage: 'third {1 / 0}', hitCondition: '3' },
    ]);
    await client.go('stepIn');
    await client.go('continue');
    expect(client.printed.split('\n')).toEqual([
      '1 {1} has 2',
      '2 {1} has 2',
      '1 {1} has 1',
      "third <'1 / 0' divides by zero.>",
      '2 {1} has 1',
      'Halted after 2 steps.',
      '',
    ]);
  });

  it('say why they cannot bind', async () => {
    const client = await atEntry(EDGE);
    const problems = [
      [{ at: 'import "' }, 'this line has none'],
      [{ at: 'replace 5.3' }, 'No cell of EdgeExample has this rule'],
      [{ at: '5.1:', condition: 'k == 1' }, "In the condition: 'k' is an object"],
      [{ at: '5.1:', condition: '#a' }, 'a condition is needed'],
      [{ at: '5.1:', condition: 'j ==' }, "In the condition: After '=='"],
      [{ at: '5.1:', condition: 'i == 9' }, 'There is no cell 9.'],
      [{ at: '5.1:', hitCondition: 'often' }, "A hit count is like '5'"],
      [{ at: '5.1:', logMessage: '{j' }, "In the log message: A '{' is not closed"],
    ];
    expect(await client.breakAt(problems.map(([request]) => request))).toMatchObject(
      problems.map(([, message]) => ({ verified: false, message: expect.stringContaining(message) })),
    );
    expect((await client.breakAt([{ at: 'cell 1:' }], NEIGHBORS))[0].message).toContain(
      'belongs to Discovery',
    );
    expect((await client.breakAt([{ at: 'pass:' }], moduleFile(RELAY)))[0].message).toContain(
      'edge.pmod does not import it',
    );
  });

  it('stay on once their line has changed, and after a restart', async () => {
    const client = await atEntry(moduleFile(COUNTING));
    const path = client.program;
    writeFileSync(path, readFileSync(path, 'utf8').replace('tick: s0 a', 'tick: s0 a^1'));
    const request = {
      source: { path },
      breakpoints: [{ line: lineOf(path, 'tick:') }],
      sourceModified: true,
    };
    const [{ id, verified }] = (await client.ask('setBreakpoints', request)).breakpoints;
    expect([verified, (await client.go('continue')).hitBreakpointIds]).toEqual([true, [id]]);
    await client.go('restart');
    expect((await client.go('continue')).hitBreakpointIds).toEqual([id]);
  });

  it('stop and say so when a condition cannot be evaluated', async () => {
    const client = await atEntry(moduleFile(COUNTING));
    await client.breakAt([{ at: 'tick:', condition: '1 / (3 - #b) > 1' }]);
    expect((await client.go('continue')).text).toContain('divides by zero');
    expect(await client.moment()).toEqual([3, 0]);
  });
});

it('binds names to labels and to the entering of states', async () => {
  const client = await atEntry(EDGE);
  const { breakpoints } = await client.ask('setFunctionBreakpoints', {
    breakpoints: [
      { name: '6.1', condition: 'j == 3' },
      { name: 's_12', condition: 'i == 1' },
      { name: 's122' },
    ],
  });
  expect(breakpoints.map(({ message }) => message)).toEqual([
    undefined,
    undefined,
    "EdgeExample has no rule or state 's122'. Did you mean 's12'?",
  ]);
  expect((await stopsOf(client)).slice(0, 2)).toEqual(['21: σ6 · 6.1 · j=3', '24: σ1 · 5.2 · j=4']);
});

it('stops after a step that changes a state or a count, on the rule that did it', async () => {
  const client = await atEntry(moduleFile(`${RELAY}\ncell 4: s0 b`), { maxSteps: 9 });
  const infoOn = async (name, ...path) =>
    client.ask('dataBreakpointInfo', {
      name,
      variablesReference: path.length > 0 ? (await client.find(...path)).variablesReference : undefined,
    });
  const ids = [
    await infoOn('state', 'Cells', 'σ1'),
    await infoOn('c', 'Cells', 'σ3'),
    await infoOn('#a@3'),
  ].map(({ dataId }) => dataId);
  expect(ids).toEqual(['state@1', '#c@3', '#a@3']);
  expect(await infoOn('i', 'Bindings')).toMatchObject({ dataId: null });
  await client.ask('setDataBreakpoints', { breakpoints: ids.map((dataId) => ({ dataId })) });
  expect(await stopsOf(client)).toEqual([
    '1: σ1 · state@1 · s0 → s1',
    '2: σ3 · #a@3 · 0 → 1',
    '3: σ3 · #a@3 · 1 → 0',
  ]);
  await client.ask('setDataBreakpoints', { breakpoints: [{ dataId: '#a@3', condition: '#a == 0' }] });
  expect(await client.go('continue')).toMatchObject({
    reason: 'data breakpoint',
    text: '#a@3 went from 1 to 0 in step 3.',
  });
  expect((await client.frames())[0].line).toBe(lineOf(client.program, 'pass:'));
});

describe('exception filters', () => {
  const textsWith = async (filter, body) => {
    const client = await atEntry(moduleFile(body));
    await client.ask('setExceptionBreakpoints', { filters: [filter] });
    const texts = [];
    while ((await client.go('continue')).reason === 'exception')
      texts.push((await client.ask('exceptionInfo')).description);
    return texts;
  };

  it('stop before a message is dropped', async () => {
    expect(await textsWith('dropped', `s1 b ->min s2 (n_i) both 2\n${RELAY}`)).toEqual([
      'The message n₂ is dropped: σ2 is not a neighbor of σ2.',
      'The message a is dropped: σ4 has no child.',
      'The message n₄ is dropped: σ2 is not a neighbor of σ4.',
    ]);
  });

  it('stop at real choices alone', async () => {
    const more = 'all: s1 n_j ->min s2 b\nsend: s2 b ->max s2 (c) down one\narcs 1 -> 2, 1 -> 3';
    expect(await textsWith('choice', `${CHOOSING}\n${more}`)).toEqual([
      'Rule take in σ1 takes j=2. It could take j=3 or j=4.',
      'Rule send in σ1 sends to one of 2 children.',
    ]);
  });

  it('stop when each property becomes false', async () => {
    const properties = 'always none: #a == 0\nalways few: #b@2 == 0\nhalts within 3 steps';
    expect(await textsWith('property', `${RELAY}\n${properties}`)).toEqual([
      "'none' fails at step 0: for i = 1, #a is 1.",
      "'few' fails at step 2: #b@2 is 1.",
      'The run does not halt within 3 steps.',
    ]);
  });

  it("stop at a counterexample's failure by default, on the property and in the cell that breaks it", async () => {
    const program = moduleFile(`${CHOOSING}\npick step 1 cell 1: j=4\nfinally low: all j: #p_4@j == 0`);
    const client = await launched(program, { stopOnEntry: 'auto' });
    const failure = {
      reason: 'exception',
      text: "'low' fails when the run halts at step 1: for j = 1, #p_4@1 is 1.",
    };
    expect(await client.go('configurationDone')).toMatchObject(failure);
    expect((await client.frames())[0]).toMatchObject({ name: 'low fails', line: lineOf(program, 'finally') });
    expect(await client.value('i')).toBe('1');
    await client.go('stepBack');
    expect(await client.go('next')).toMatchObject(failure);
    await client.go('stepBack');
    await client.ask('setExceptionBreakpoints', { filters: [] });
    expect((await client.go('continue')).reason).toBe('step');
    await client.go('stepBack');
    await client.breakAt([{ at: 'finally' }]);
    expect(await client.go('continue')).toMatchObject(failure);
  });
});
