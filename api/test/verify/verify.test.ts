import { describe, expect, test } from 'vitest';
import { verify } from '#api/verify/verify';
import { FLOOD, opened, REACHES, replayed } from './support';

const verified = async (text, options?, others?) => verify(await opened(text, undefined, others), options);

describe('a text that replays by itself', () => {
  test('is given for a counterexample, also of imported rules', async () => {
    const text = `import "rules.pmod"\n${REACHES.replace('state == s1', 'state == s0')}`;
    const [check] = (await verified(text, {}, { 'rules.pmod': FLOOD })).checks;
    expect(check).toMatchObject({ verdict: 'fails', counterexample: null });
    expect((await replayed(check.counterexampleText)).failure.message).toBe(check.failure.message);
  });

  test('is given for a witness, and for a counterexample in the range of the check', async () => {
    const { checks } = await verified(`${FLOOD}
      module Can uses Flood { arcs line(3); cell 1: s0 a; possibly far: #a@3 > 0 }
      check Large uses Flood { graphs random 1 of 9 cells; cell 1: s0 a; always idle: state == s0 }`);
    const [{ witnesses }, { failure }] = checks;
    expect((await replayed(witnesses[0].text)).met).toMatchObject([{ property: 'far', step: 2 }]);
    expect(Object.keys((await replayed(failure.counterexampleInRangeText)).cells)).toHaveLength(9);
  });

  test("keeps a module's rules apart from a rule set of the same name", async () => {
    const { checks } = await verified(`ruleset M { states s0; objects a; s0 a ->min s0 (a) down repl }
      module M { states s0, s1; objects a; s0 a ->min s1; arcs line(2); cell 1 uses M: s0 a; always p: state == s0 }`);
    expect((await replayed(checks[0].counterexampleText)).failure.step).toBe(2);
  });
});

test('a check that is not verified is said to be so, unless another takes it over', async () => {
  const { checks, skipped } =
    await verified(`check C { states s0; objects a; cell *: s0 a; always p: #a == 0 }
    check Base { always q: step >= 0 }
    check D extends Base { states s0; graphs up to 2 cells }`);
  expect(checks).toMatchObject([{ name: 'D', verdict: 'holds' }]);
  expect(skipped).toEqual([
    {
      name: 'C',
      kind: 'check',
      reason: 'no-cases',
      message: expect.stringContaining('Check C has no cases.'),
      file: 'checks.pmod',
      line: 1,
      column: 1,
    },
  ]);
});

test.each([undefined, { index: 1, count: 2 }, { index: 2, count: 2 }])(
  'each check with no case left is an error, in shard %o',
  async (shard) => {
    const empty = (name) =>
      `check ${name} uses Flood { graphs up to 3 cells; assume cellCount > 5; always no: 1 == 2 }\n`;
    const error = await verified(FLOOD + empty('First') + empty('Second') + REACHES, { shard }).catch(
      (it) => it,
    );
    expect(error.message).toMatch(
      /^checks.pmod:7:\d+: Check First has no case.*\nchecks.pmod:8:\d+: Check Second has no case/,
    );
    expect(error.result).toMatchObject({
      checks: [{ name: 'Reaches' }],
      skipped: [{ reason: 'error' }, { reason: 'error' }],
    });
  },
);

test('a claim is called vacuous only if every case was searched', async () => {
  const text = FLOOD + REACHES.replace('finally', 'always asked: #a > 9 leads to #a == 0\n  finally');
  const premise = { property: 'asked', premise: '#a > 9', file: 'checks.pmod', line: 11, column: 17 };
  expect((await verified(text)).checks).toMatchObject([
    { verdict: 'holds', vacuous: [premise], untested: [] },
  ]);
  expect((await verified(text, { shard: { index: 1, count: 2 } })).checks).toMatchObject([
    { verdict: 'sampled', vacuous: [], untested: [premise] },
  ]);
});

describe('without threads', () => {
  const MANY_CASES = FLOOD + REACHES.replace('up to 4', 'up to 9');
  const ONE_SEARCH = `module M {
    states s0; objects a, b; s0 a ->max s0 (a) both spread; s0 ->min s0 b
    arcs ring(9); cell 1: s0 a^5; always p: #a < 6 }`;

  test.each([MANY_CASES, ONE_SEARCH])('a timer can cancel the work (%#)', async (text) => {
    const control = new AbortController();
    const seen = [];
    const onProgress = (progress) => seen.push(progress) && setTimeout(() => control.abort());
    const { checks } = await verified(text, { signal: control.signal, onProgress });
    expect(checks).toMatchObject([{ verdict: 'undecided', limit: 'interrupted' }]);
    expect(seen[0]).toMatchObject({
      name: checks[0].name,
      message: expect.stringContaining('configuration'),
    });
  });

  test('time runs out', async () => {
    expect((await verified(ONE_SEARCH, { maxSeconds: 0.1 })).checks).toMatchObject([{ limit: 'time' }]);
  });

  test('an error in onProgress ends the work, and is thrown', async () => {
    const onProgress = () => {
      throw new Error('Mine.');
    };
    await expect(verified(MANY_CASES, { onProgress })).rejects.toThrow('Mine.');
  });
});

test.each([
  [{ rule: 1 }, "There is no option 'rule'. Did you mean 'rules'?"],
  [{ rules: 'alice.pmod' }, "The option 'rules' must be what load"],
  [{ shard: { index: 3, count: 2 } }, "The option 'shard' must be"],
  [{ check: 'Reachs' }, "Did you mean 'Reaches'?"],
])('refuses %o', async (options, message) => {
  await expect(verified(FLOOD + REACHES, options)).rejects.toThrow(message);
});

test('a file with errors throws them', async () => {
  await expect(verified(REACHES)).rejects.toMatchObject({ diagnostics: [{ code: 'unknown-rule-set' }] });
});
