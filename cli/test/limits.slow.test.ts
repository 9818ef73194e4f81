import { expect, test } from 'vitest';
import { folderWith, pmod } from './support/pmod';

const moduleWith = (body) => `module M {\nstates s0, s1\nobjects a, t, n_j, x(), c(), r()\n${body}\n}\n`;
function jsonOf(command, body) {
  const { status, stdout } = pmod(
    [command, 'm.pmod', '--format', 'json'],
    folderWith({ 'm.pmod': moduleWith(body) }),
  );
  return { status, ...JSON.parse(stdout) };
}
const DOUBLING = 's0 x(X) ->+ s0 x(X X) x(X X 1)';

test.each([
  [`${DOUBLING}\ncells 1\ncell 1: s0 x(1)`, "takes the run's terms past 1 GB, the limit"],
  ['s0 ->min s0 (n_j) both repl\narcs complete(2000)', 'past 30,000,000 products and messages, the limit'],
])('a run of %s names the limit that it meets', (body, limit) => {
  expect(jsonOf('run', body)).toMatchObject({ status: 1, error: expect.stringContaining(limit) });
});

test.each([
  ['memory', `${DOUBLING}\ncells 1\ncell 1: s0 x(1)`],
  ['instances', 's0 a ->min s1 n_j n_k\ncells 1..1500\ncell 1: s0 a'],
  ['matches', 's0 x(X Y Z) ->1 s1 | (X < Y) (Y < X)\ncells 1\ncell 1: s0 x(1000000)'],
])('a search names its limit of %s', (limit, body) => {
  const { status, checks } = jsonOf('verify', `${body}\nalways p: #t == 0`);
  expect([status, checks]).toMatchObject([3, [{ verdict: 'undecided', limit }]]);
});

test.each([
  ['a a -> b b', { verdict: 'undecided', limit: 'choices' }],
  ['a^3 -> c; a a -> b b', { verdict: 'fails' }],
])('after a step with too many choices, some runs are tried: %#', (rules, expected) => {
  const text = `module M { objects a, b, c; membranes [1]; membrane 1: a^1000000000000
    a -> b; ${rules}
    always p: #c < 1000000 }`;
  const { stdout } = pmod(['verify', 'm.pmod', '--format', 'json'], folderWith({ 'm.pmod': text }));
  expect(JSON.parse(stdout).checks).toMatchObject([expected]);
});

test.each([
  `${DOUBLING} | t\ns0 t ->1 s0\ncells 1\ncell 1: s0 x(1) t^18\nfinally done: #t == 0`,
  's0 c(N 1) ->1 s0 c(N) r(N)\ncells 1\ncell 1: s0 c(3000)\nfinally p: #c(0) == 1',
])('%s holds within the default memory', (body) => {
  expect(jsonOf('verify', body)).toMatchObject({ status: 0, checks: [{ verdict: 'holds' }] });
});
