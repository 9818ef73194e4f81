import { describe, expect, it } from 'vitest';
import { atEntry, fileWith, launched, valuesOf } from '../support/client';

const termsFile = (body) =>
  fileWith(`module M {\nstates s0..s2\nobjects a, b, v(), w(), r()(), m_j(), p(), h()\n${body}\n}\n`);

const GCD = `
done: s0 v(X) v(X) ->1 s1 w(X)
less: s0 v(X Y 1) ->1 s0 v(Y 1) | v(X)
cells 1
cell 1: s0 v(21) v(6)`;

const NESTED = `
take: s0 r(N)(p(X) Y) ->1 s1 w(X) v(N)
cells 1, hub
cell 1: s0 r(3)(2 a p(h(1) m_hub(b)^2))`;

describe('claims about values', () => {
  const path = () =>
    termsFile(`${GCD}\nresult sum w(A): A\nfinally divides: initially(min v(A): A) % result == 0`);

  it('serve watches, conditions and log messages, with the variables of the rule', async () => {
    const client = await launched(path());
    await client.breakAt([
      { at: 'less:', condition: 'all v(A): A < initially(max v(B): B) - 2 * X + 1' },
      { at: 'done:', logMessage: '{pow(X, 2)} {initially(#v(X X))}' },
    ]);
    await client.go('configurationDone');
    expect(await client.value('sum v(A): A')).toBe('15');
    const text = 'all r(Y)(Z _): 1 + ';
    const { targets } = await client.ask('completions', { text, column: text.length + 1 });
    expect(targets.map(({ label }) => label)).toEqual(expect.arrayContaining(['Z', 'result', 'pow', 'min']));
    await client.go('pmod/goToStep', { step: 5 });
    const values = ['initially(sum v(A)@1: A)', 'result'].map((text) => client.value(text));
    expect(await Promise.all(values)).toEqual(['27', '3']);
  });

  it('start from the first configuration as it has been edited', async () => {
    const client = await atEntry(path());
    expect(await client.value('initially(#v(_))')).toBe('2');
    await client.value('set #v(6) = 0');
    await client.value('set #v(14) = 1');
    await client.go('pmod/goToStep', { step: 2 });
    await client.value('set #v(1) = 1');
    expect(await client.value('initially(sum v(A)@1: A)')).toBe('35');
    await client.value('set #v(1) = 0');
    await client.go('pmod/goToStep', { step: 3 });
    expect(await client.value('result')).toBe('7');
    expect((await client.ask('pmod/describeRun')).position.failure).toBeUndefined();
  });
});

describe('the variables of a rule with terms', () => {
  it('are shown in the frame, the bindings and the line, and open as trees', async () => {
    const client = await atEntry(termsFile(NESTED));
    expect(await client.top()).toBe('σ1 · take · N=3, X=(h(1) m_hub(b)^2), Y=(2 a)');
    expect(await client.see('Bindings')).toMatchObject({ N: '3', X: 'h(1) m_hub(b)^2', Y: '2 a' });
    expect(await client.see('Bindings', 'Y')).toEqual({ units: '2', a: '1' });
    const term = ['Cells', 'σ1', 'r(3)(2 a p(h(1) m_hub(b)^2))'];
    expect(await client.see(...term)).toEqual({ 'part 1': '3', 'part 2': '2 a p(h(1) m_hub(b)^2)' });
    expect(await client.see(...term, 'part 2', 'p(h(1) m_hub(b)^2)')).toEqual({
      'h(1)': '1',
      'm_hub(b)': '2',
    });
    expect(await client.value((await client.find(...term)).evaluateName)).toBe('1');
    expect((await client.ask('pmod/inlineValue')).text).toContain('N=3');
  });

  it('are numbers if they hold only units, and compare by inclusion', async () => {
    const client = await atEntry(termsFile(NESTED));
    const values = [
      'N * 2',
      'Y',
      'N == 3',
      'Y == 2',
      '2 < Y',
      'N <= Y',
      'X != Y',
      '#r(N)(_)',
      '#r(N 1)(_)',
      '#r(Z 1)(Z _)',
    ];
    expect(await Promise.all(values.map((text) => client.value(text)))).toEqual([
      '6',
      '2 a',
      'true',
      'false',
      'true',
      'false',
      'true',
      '1',
      '0',
      '1',
    ]);
    await expect(client.value('Y + 1')).rejects.toThrow("'Y' is not a number, since it holds objects: 2 a.");
    await expect(client.value('v(3)')).rejects.toThrow("Write '#v(");
    const { targets } = await client.ask('completions', { text: '#r(', column: 4 });
    expect(targets.map(({ label }) => label).slice(0, 4)).toEqual(['N', 'X', 'Y', 'a']);
  });

  it('serve conditions and log messages, forward and backward', async () => {
    const client = await launched(termsFile(GCD));
    await client.breakAt([
      { at: 'less:', condition: 'X == 6 and Y < 5' },
      { at: 'less:', logMessage: '{X + Y + 1} - {X}, of {#v(_)}' },
    ]);
    await client.go('configurationDone');
    expect([await client.top(), client.printed]).toEqual([
      'σ1 · less · X=6, Y=2',
      '21 - 6, of 2\n15 - 6, of 2\n',
    ]);
    await client.go('continue');
    expect(await client.see('Cells')).toEqual({ σ1: 's₁ w(3)' });
    await client.go('reverseContinue');
    expect(await client.see('Cells')).toEqual({ σ1: 's₀ v(6) v(9)' });
    expect(await client.see('Changed in the last step')).toEqual({ σ1: 'lost v(15) · gained v(9)' });
  });
});

it('says why not, down to the part that does not match', async () => {
  const client = await atEntry(
    termsFile(`
      first: s0 v(X) ->1 s1
      lost: s0 v(X) b ->1 s1
      part: s0 r(X)(p(X a)) ->1 s1
      compared: s0 r(X)(_) ->1 s1 | (5 <= X)
      inhibited: s0 b ->1 s1 | !(r(X)(_) (X < 3))
      lacks: s0 w(_) ->1 s1
      barred: s0 r(X)(_) ->1 s2
      cells 1
      cell 1: s0 b v(4) r(2)(p(2 b))`),
  );
  expect(await client.see('Why not')).toEqual({
    first: 'applied: X=4',
    lost: 'lost v(4) to first (X=4)',
    part: expect.stringContaining('(p(2 b)) does not match (p(2 a)) (X=2)'),
    compared: expect.stringContaining('(5 ⊆ X) does not hold of 5 and 2'),
    inhibited: 'inhibited by r(2)(p(2 b))',
    lacks: 'lacks w(_)',
    barred: 'barred: first fixed the target state s₁ (X=2)',
  });
  expect(await client.value('rule lacks')).toBe('lacks in σ1: no match: lacks w(_)');
  const rule = await client.ask('evaluate', { expression: 'rule first' });
  expect([rule.result, valuesOf(await client.children(rule))]).toEqual([
    'first in σ1: 1 match',
    { '✓ X=4': 's₀ v(4) →1 s₁' },
  ]);
});

it('shows what braces have done so far, and traces a term back through them and through messages', async () => {
  const client = await atEntry(
    termsFile(`
      times: s0 v{1} ->+ s1 v{Y} | w(Y)
      more: s0 a ->1 s1
      send: s1 v(X) ->1 s2 (m_i(X)) down repl
      arcs line(2)
      cell 1: s0 a v(3) w(4)`),
  );
  await client.go('stepIn');
  expect(await client.see('This cell', 'worked on')).toEqual({ 'v(3)': 'keeps 0, gains 12' });
  await client.go('continue');
  const where = async (object) => (await client.go('evaluate', { expression: `where ${object}` })).text;
  expect(await where('m_1(12)@2')).toBe('m₁(12) in σ2 was sent from σ1 by rule send in step 2.');
  expect(await where('v(X)')).toBe('v(12) in σ1 was made by rule times in step 1.');
  expect(await where('v(3)')).toBe('v(3) in σ1 was there from the start.');
  await expect(client.value('where v(_)')).rejects.toThrow('Name one object');
});

it('stops on a change in the count of a term, at the rule that made it', async () => {
  const client = await atEntry(termsFile(GCD));
  await client.ask('setDataBreakpoints', { breakpoints: [{ dataId: '#v(9)@1' }] });
  expect((await client.go('continue')).text).toBe('#v(9)@1 went from 0 to 1 in step 2.');
  expect((await client.frames())[0].line).toBe(6);
});

describe('what if', () => {
  it('takes a term out and puts another in, and replays that', async () => {
    const client = await atEntry(termsFile(GCD));
    await client.ask('setVariable', { ...(await client.find('Cells', 'σ1')), name: 'v(6)', value: '0' });
    await client.value('set #v(14) = 1');
    await client.go('continue');
    await client.go('reverseContinue');
    await client.go('continue');
    expect(await client.see('Cells')).toEqual({ σ1: 's₁ w(7)' });
  });

  it('picks another match, by its values or its number, and keeps it when the run is replayed', async () => {
    const client = await launched(termsFile('split: s0 v(X _) ->1 s1 w(X)\ncells 1\ncell 1: s0 v(1 a)'));
    await client.ask('setExceptionBreakpoints', { filters: ['choice'] });
    expect((await client.go('configurationDone')).text).toMatch(/It could take X=.*, X=.* or X=/);
    await client.go('evaluate', { expression: 'pick X=(a 1)' });
    expect(await client.top()).toBe('σ1 · split · X=(1 a)');
    const [{ pick, bindings }] = (await client.ask('pmod/alternatives')).alternatives;
    expect(await client.value(`pick ${pick}`)).toBe(`σ1 · split · ${bindings}`);
    await client.ask('setVariable', { ...(await client.find('Bindings')), name: 'X', value: 'a' });
    await expect(client.value('pick X=7')).rejects.toThrow("Pick 'X=");
    await client.go('next');
    await client.go('stepBack');
    await client.go('next');
    expect(await client.see('Cells')).toEqual({ σ1: 's₁ w(a)' });
  });
});

it('shows a list that is 20,000 deep, and goes back through it', async () => {
  const client = await launched(termsFile('grow: s0 a p(X) ->1 s0 p(p(X))\ncells 1\ncell 1: s0 a^20000 p()'));
  await client.go('configurationDone');
  await client.go('stepBack');
  expect((await client.top()).length).toBeLessThan(100);
  expect((await client.see('Why not')).grow).toContain('…');
  expect(Object.keys(await client.see('Changed in the last step'))).toEqual(['σ1']);
  const [, , list] = await client.children(await client.find('Cells', 'σ1'));
  expect([list.name.length < 200, list.evaluateName, (await client.children(list)).length]).toEqual([
    true,
    undefined,
    1,
  ]);
  expect([await client.value('X == X'), await client.value('#p(X)')]).toEqual(['true', '1']);
});

it('names the limit that ends a run as why its rule did not apply', async () => {
  const client = await atEntry(
    termsFile(`
      lacks: s0 b ->1 s0
      first: s0 a ->1 s0 a
      doubles: s0 v(X) ->1 s0 v(X X)
      later: s0 w(X) ->1 s0 w(X)
      cells 1; cell 1: s0 a v(1) w(1)`),
  );
  await client.go('continue');
  const limit = expect.stringMatching(/^the run stops\. In step 53, rule doubles .*\(2\^53 − 1\), the limit/);
  expect(await client.see('Why not')).toEqual({
    lacks: 'lacks b',
    first: 'applied',
    doubles: limit,
    later: limit,
  });
});

it('spells an empty number 0 and an empty multiset λ, and reads both back', async () => {
  const client = await atEntry(
    fileWith(`module M {
      states s0, s1
      objects a, v(), w()
      s0 v(X) w(Y) ->1 s1 v(X) w(Y a)
      cells 1
      cell 1: s0 v() w() w(a)
      always kept: #v(0) + #w() == 2
    }`),
  );
  expect(await client.top()).toBe('σ1 · line 4 · X=0, Y=λ');
  expect(await client.see('Bindings')).toMatchObject({ X: '0', Y: 'λ' });
  expect([await client.value('X', 'watch'), await client.value('Y', 'watch')]).toEqual(['0', 'λ']);
  const counts = (await client.children(await client.find('Cells', 'σ1'))).slice(1, 3);
  expect(counts.map(({ name, evaluateName }) => [name, evaluateName])).toEqual([
    ['v(0)', '#v(0)@1'],
    ['w(λ)', '#w(λ)@1'],
  ]);
  for (const { evaluateName } of counts) expect(await client.value(evaluateName, 'watch')).toBe('1');
  await client.value('pick Y=a');
  await client.value('pick Y=λ');
  expect((await client.go('continue')).text).toContain('#v(0) is 1 and #w(λ) is 0');
});
