import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, pmod, startPmod } from '../support/pmod';

const RULES = `ruleset Send {
  states s0, s1; objects a, b
  s0 a ->min s0 (b) both one
}
`;
const SMALL = `${RULES}module Star uses Send { arcs star(3); cell 1: s0 a^2; result #b@2 - 1 }
check Line uses Send { arcs line(2); pick n in 0..1; cell 1: s0 a^n; result objects b }
`;
/** After n steps it has C(n + 8, 8) configurations in all, which is 735,471 for 16 and 1,081,575 for 17. */
const WIDE = `${RULES}module Wide uses Send { arcs star(9); cell 1: s0 a^1000; result #b@2 }`;

const results = (text, ...args) => pmod(['results', 'm.pmod', ...args], folderWith({ 'm.pmod': text }));

describe('pmod results', () => {
  test('lists each module and check, as text and as CSV', () => {
    expect(results(SMALL)).toEqual({
      status: 0,
      stderr: '',
      stdout: `Star: 3 results
  -1  (2 steps)
  0  (2 steps)
  1  (2 steps)
  No run was cut off, so there are no other results.

Line: 2 cases
  n = 0
    λ  (0 steps)
  n = 1
    2: b  (1 step)
  No run was cut off, so there are no other results.
`,
    });
    const folder = folderWith({ 'm.pmod': SMALL });
    const args = ['--check', 'Line', '--max-steps', '0', '--format', 'csv', '--out', 'r.csv'];
    const { status, stdout, stderr } = pmod(['results', 'm.pmod', ...args], folder);
    expect([status, stdout, stderr]).toEqual([0, '', expect.stringMatching(/^note: Line: .* up to 0 steps/)]);
    expect(readFileSync(join(folder, 'r.csv'), 'utf8')).toBe(
      'system,input,result,steps\nLine,n = 0,λ,0\nLine,n = 1,,\n',
    );
  });

  test('stops within a million configurations, and exits 0', () => {
    const { status, stdout } = results(WIDE, '--format', 'json');
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      { systems: [{ name: 'Wide', complete: false, completeTo: 16, cases: [{ input: '', results: [] }] }] },
    ]);
  });

  test('prints what it has on Ctrl-C', async () => {
    const args = ['results', 'm.pmod', '--max-steps', '1000'];
    const { child, pressCtrlC, ended } = startPmod(
      args,
      folderWith({ 'm.pmod': `${SMALL}${WIDE.slice(RULES.length)}` }),
    );
    child.stdout.once('data', pressCtrlC);
    expect(await ended).toMatchObject({
      status: 130,
      stdout: expect.stringMatching(/^Star: 3 results[^]*Wide: [^]*Interrupted\.\n$/),
    });
  });

  test('exits 1 for a result without a value, at its place, and 2 for a wrong call', () => {
    const failed = results(SMALL.replace('#b@2 - 1', '2 / #b@2'));
    expect([failed.status, failed.stderr]).toEqual([
      1,
      expect.stringMatching(/^m.pmod:5:\d+: error: The result cannot be evaluated at step 2/),
    ]);
    expect(failed.stdout).toContain('Line: 2 cases');
    expect(results(SMALL, '--module', 'Star', '--check', 'Line').status).toBe(2);
    expect(results(SMALL, '--check', 'Line', '--format', 'svg').status).toBe(2);
  });

  test('draws a small module, and refuses a large one', () => {
    expect(results(SMALL, '--format', 'dot').stdout).toMatch(/^digraph "Star"/);
    expect(results(WIDE, '--format', 'dot')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('room for 10,000 configurations'),
    });
  });
});
