import { describe, expect, test } from 'vitest';
import { run } from '#api/run/run';
import { verify } from '#api/verify/verify';
import { opened } from './support';

const RULES = `ruleset Send {
  states s0, s1; objects a, b, x(), low(), seen()
  send: s0 a ->min s1 (b) both one
}
`;
const verdictOn = async (text, options?) => (await verify(await opened(RULES + text), options)).checks[0];
const star = (lines) => `module M uses Send {\n arcs star(3); cell 1: s0 a\n ${lines}\n}`;

async function resultsOfModules(text) {
  const file = await opened(text);
  return Promise.all(file.modules.map(async (module) => (await run(file, { module })).result));
}

describe('confluent', () => {
  test('holds if every run that halts has the same result', async () => {
    expect((await verdictOn(star('result sum j: #b@j; confluent'))).verdict).toBe('holds');
  });

  test('gives both results and the choice, and two modules that differ only in their picks', async () => {
    const { verdict, property, failure, counterexampleText } = await verdictOn(
      star('result #b@2; confluent'),
    );
    expect([verdict, property, failure.step, failure.witnesses, failure.line]).toEqual([
      'fails',
      'confluent',
      1,
      ['1'],
      7,
    ]);
    expect(failure.message).toBe(
      "'confluent' fails: one run has the result 0, and another has 1. They part in step 1, in cell 1, " +
        'where rule send sends to cell 3 in the first, and sends to cell 2 in the second.',
    );
    expect(await resultsOfModules(counterexampleText)).toEqual([0, 1]);
    const bodies = [...counterexampleText.matchAll(/^module .*\n([^}]*)/gm)].map(([, body]) =>
      body.split('\n'),
    );
    expect(bodies[0].filter((line, at) => line !== bodies[1][at])).toEqual(['  pick step 1 cell 1: to 3']);
  });

  test('names a choice that matters, and not an earlier one that does not', async () => {
    const { failure } = await verdictOn(`module M { states s0..s2; objects x(), seen(), low()
      idle: s0 ->1 s1 seen(A) | x(A)
      any: s1 seen(_) ->1 s2 low(A) | x(A)
      cells 1; cell 1: s0 x(1) x(2); result objects low(_); confluent }`);
    expect(failure.message).toContain(
      'step 2, in cell 1, where rule any takes A=(1) in the first, and takes A=(2)',
    );
  });

  test('fails if no run halts, with a run that loops', async () => {
    const found = await verdictOn(star('s1 ->min s0; s0 ->min s1; confluent'));
    expect(found).toMatchObject({ verdict: 'fails', property: 'confluent', endless: true });
    expect(found.failure.message).toMatch(/^'confluent' fails: no run halts/);
    expect(await run(await opened(found.counterexampleText))).toMatchObject({
      halted: false,
      loop: found.failure.loop,
    });
  });

  test('is not proved by a search that stops early', async () => {
    expect((await verdictOn(star('possibly soon: step == 0; confluent'))).verdict).toBe('fails');
    const late = 's1 x(1 X) ->1 s1 x(X); s1 x() ->1 s1 (b) both one';
    const text = `module M uses Send { ${late}; arcs star(3); cell 1: s1 x(2000)\n possibly soon: state@1 == s1; confluent }`;
    expect((await verdictOn(text)).verdict).toBe('fails');
    expect(await verdictOn(text, { maxSteps: 50 })).toMatchObject({ verdict: 'undecided', limit: 'steps' });
  });

  test('fails where the result has no value, and the run shows it', async () => {
    const { verdict, property, failure, counterexampleText } = await verdictOn(
      star('result 0 / #b@2; confluent'),
    );
    expect([verdict, property]).toEqual(['fails', null]);
    expect((await run(await opened(counterexampleText))).error).toBe(failure.message);
  });

  test('is only sampled on random graphs, and a failure there is shrunk', async () => {
    const random = (line) =>
      verdictOn(
        `check C uses Send { graphs random 20 of 6..9 cells; pick s; cell s: s0 a\n ${line}; confluent }`,
      );
    expect((await random('result sum j: #b@j')).verdict).toBe('sampled');
    const { verdict, failure } = await random('result objects b');
    expect([verdict, failure.cellCount]).toEqual(['fails', 3]);
    expect(new Set(await resultsOfModules(failure.counterexampleInRangeText)).size).toBe(2);
  });

  test('is inherited with its result, and has the picks filled in', async () => {
    const { counterexampleText } =
      await verdictOn(`check Base uses Send { pick s, t; pick n in 2..3; cell s: s0 a; result n * #b@t; confluent }
      check C extends Base { graphs up to 3 cells }`);
    expect(await resultsOfModules(counterexampleText)).toEqual([0, 2]);
  });

  test('is judged with the rules of a submission, which must have the objects of the result', async () => {
    const text = star('result objects b; confluent');
    const rules = (from, to) => opened(RULES.replaceAll(from, to), 'mine.pmod');
    expect((await verdictOn(text, { rules: await rules(' one', ' repl') })).verdict).toBe('holds');
    await expect(verdictOn(text, { rules: await rules(/\bb\b/g, 'c') })).rejects.toThrow(
      /checks.pmod:7:17: .*'b'/,
    );
  });
});

test.each([
  ['result #b@1; result #a@1', 'repeated-declaration', 'result #a@1'],
  ['result #b', 'no-current-cell', '#b'],
  ['result #b@1 > 0', 'type-mismatch', '#b@1 > 0'],
  ['result objects b, lo(_)', 'unknown-object', 'lo'],
  ['result objects b^2', 'syntax-error', '2'],
])("'%s' is an error at its place", async (line, code, blamed) => {
  const errors = (await opened(RULES + star(line))).diagnostics.filter(
    ({ severity }) => severity === 'error',
  );
  expect(errors.map((it) => [it.code, line.slice(it.column - 2, it.endColumn - 2)])).toEqual([
    [code, blamed],
  ]);
});
