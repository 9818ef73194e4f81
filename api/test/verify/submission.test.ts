import { describe, expect, test } from 'vitest';
import { verify } from '#api/verify/verify';
import { FLOOD, opened, REACHES, replayed } from './support';

const WRONG = FLOOD.replace('both', 'down');
const renamed = (text, name) => text.replace('Flood', name);

async function marked(submission, checks = FLOOD + REACHES, others = {}) {
  const rules = await opened(submission, 'alice.pmod', others);
  return (await verify(await opened(checks), { rules })).checks;
}

describe('a submission', () => {
  test.each([
    ['of the same name', (rules) => rules],
    ['with its states in another order', (rules) => rules.replace('s0, s1', 's1, s0')],
    [
      'with more names',
      (rules) => rules.replace('s0, s1', 'x, s0, s1').replace('objects a', 'objects z, n_j, a'),
    ],
    ['after another rule set', (rules) => renamed(rules === WRONG ? FLOOD : WRONG, 'Draft') + rules],
    ['before a check of its own', (rules) => `${rules}check Reaches uses Flood { graphs up to 2 cells }`],
    [
      'with a module that uses it',
      (rules) => `${rules}module M uses Flood { cells 1; cell 1: s1; always p: 1 == 2 }`,
    ],
    [
      'that is a module',
      (rules) => rules.replace('ruleset', 'module').replace('}', 'cells x, y; cell x: s0 a }'),
    ],
    ['after a draft with errors', (rules) => `ruleset Draft { states s0; s0 q -> }\n${rules}`],
    ['after a draft that is never closed', (rules) => `ruleset Draft { states s0\n${rules}`],
    ['before a check with errors', (rules) => `${rules}check C uses Nothing { graphs up }`],
    ['with an import that it does not need', (rules) => `import "gone.pmod"\n${rules}`],
  ])('%s is judged by its own rules', async (_, written) => {
    const [[right], [wrong]] = [await marked(written(FLOOD)), await marked(written(WRONG))];
    expect([right.verdict, wrong.verdict]).toEqual(['holds', 'fails']);
    expect(wrong.rules).toMatchObject({ name: 'Flood', file: 'alice.pmod', submission: 'alice.pmod' });
    expect(wrong.counterexampleText).toContain('with the rules of alice.pmod');
    expect((await replayed(wrong.counterexampleText)).failure.message).toBe(wrong.failure.message);
  });

  test('is warned of for the rules that its import left out, and for no others', async () => {
    const lacking = FLOOD.replace('}', '  // line 9, not read (no arrow): s1 a s0\n}');
    const warned = async (checks, submission?) => {
      const rules = submission && (await opened(submission, 'alice.pmod'));
      const file = await opened(`${checks}${REACHES}check Again extends Reaches {}`);
      return (await verify(file, { rules })).warnings.map(({ file, code }) => `${file} ${code}`);
    };
    expect(await warned(lacking)).toEqual(['checks.pmod missing-rule']);
    expect(await warned(lacking, FLOOD)).toEqual([]);
    expect(await warned(FLOOD, lacking)).toEqual(['alice.pmod missing-rule']);
  });

  test('cannot start at the goal by declaring that first', async () => {
    expect(await marked('ruleset Lazy { states s1, s0; objects a; s0 a ->min s1 }')).toMatchObject([
      { verdict: 'fails' },
    ]);
  });

  test('may name its states as it likes if the checks name none', async () => {
    const checks = 'check C { states s0; objects b; graphs up to 2 cells; finally p: #b == 1 }';
    const rules = 'ruleset R { states idle, done; objects b; idle ->min done b }';
    expect(await marked(rules, checks)).toMatchObject([{ verdict: 'holds' }]);
  });

  test("is given to the file's modules too, and to cells that name the check's own rule set", async () => {
    const checks = `${FLOOD}module M uses Flood { cells 1, 2; arcs 2 -> 1; cell 1 uses Flood: s0 a; finally p: state == s1 }`;
    expect(await marked(WRONG, checks)).toMatchObject([{ kind: 'module', verdict: 'fails' }]);
  });

  test('leaves other cells their rules, even under the same name', async () => {
    const checks = `${FLOOD}ruleset Deaf { states s1; objects a }\n${REACHES.replace('pick s', 'pick s, t; cell t uses Deaf')}`;
    const [{ counterexampleText, failure }] = await marked(renamed(FLOOD, 'Deaf'), checks);
    expect([failure.cellCount, (await replayed(counterexampleText)).failure.message]).toEqual([
      3,
      failure.message,
    ]);
  });

  test('that imports its rules says from where, whatever else is wrong there', async () => {
    const others = { 'lib.pmod': `ruleset Broken { s9 }\n${FLOOD}` };
    const [{ rules }] = await marked('import "lib.pmod"\nmodule M uses Flood { cells 1 }', undefined, others);
    expect(rules).toMatchObject({ file: 'lib.pmod', line: 2, submission: 'alice.pmod' });
  });
});

describe('is refused', () => {
  test.each([
    ['a fault in its rules', FLOOD.replace('s1 a ->max', 's1 q ->max'), 5],
    [
      'a fault in their base',
      `${renamed(FLOOD, 'Base').replace('->max', '->mux')}ruleset R extends Base {}`,
      5,
    ],
    ['a rule outside the braces', `${FLOOD}s1 ->min s0`, 7],
    ['a last block that cannot be read', `${FLOOD}ruleset {\nstates s0 }`, 7],
    ['a last block with a misspelled keyword', `${FLOOD}rulset Final { states s0, s1; objects a }`, 7],
    ['two rule sets that its module may mean', `${FLOOD}${WRONG}module M uses Flood { cells 1 }`, 7],
    ['a base that cannot be imported', 'import "gone.pmod"\nruleset R extends Gone {}', 1],
  ])('for %s', async (_, submission, line) => {
    const { diagnostics } = await marked(submission).catch((error) => error);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ file: 'alice.pmod', line, severity: 'error' }),
    );
  });

  const without = (states, objects, more = '') =>
    `ruleset R { states ${states}; objects ${objects}; ${more} }`;

  test.each([
    ['', 'alice.pmod has no rule set or module'],
    [`${FLOOD}module M { cells 1; cell * uses Flood }`, 'it is not clear which rules are meant'],
    [without('s0', 'a'), /^checks.pmod:11:\d+: Reaches cannot be verified with R of alice.pmod. .*'s1'/],
    [without('s1', 'a'), /^checks.pmod:10:3: .* The state 's0', in which a cell starts, is not declared/],
    [without('s0, s1', 'b'), /^checks.pmod:10:3: .* The object 'a' is not declared/],
    [without('s0, s1', 'a_j'), /^checks.pmod:10:3: .* The object 'a' has 1 subscript, not 0/],
    [without('s0, s1', 'a', 's1 a ->min s1 (a) both "hub"'), /^alice.pmod:1:\d+: .* names cell hub/],
    [
      without('s0, s1', 'a, z_j', 's1 z_4 ->min s1'),
      /^alice.pmod:1:\d+: .* names cell 4, which Reaches's graphs of 2 cells lack/,
    ],
  ])('with a reason: %s', async (submission, message) => {
    await expect(marked(submission)).rejects.toThrow(message);
  });

  test.each([
    ['check C { graphs up to 2 cells; cell * uses Flood }', FLOOD, 'none would get those rules'],
    [
      'check C uses Flood { graphs up to 2 cells; finally p: state == s1 }',
      without('s1, x', 'a'),
      "The state 's0'",
    ],
    [
      'check C { states s0; objects n_j; graphs up to 2 cells; neighbors n_j }',
      without('s0', 'a'),
      "The object 'n' is not declared.",
    ],
    [
      'module M { states s0; objects p_j; arcs line(2); parents p_j; halts within 0 steps }',
      without('s0', 'p'),
      "The object 'p' has 0 subscripts, not 1.",
    ],
    [
      'check C { states s0; objects r(); graphs up to 2 cells; always p: #r(X) == 0 }',
      without('s0', 'r(), X'),
      'another meaning',
    ],
    [
      'check C { states s0; graphs up to 2 cells; cell 1 uses Flood }',
      without('s0', 'a_j'),
      "Flood gives 'a' another number of subscripts",
    ],
  ])('where a verdict would not be about it: %s', async (check, submission, message) => {
    await expect(marked(submission, FLOOD + check)).rejects.toThrow(message);
  });
});
