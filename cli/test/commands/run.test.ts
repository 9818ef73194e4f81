import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, pmod, startPmod } from '../support/pmod';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const fixture = (name) => JSON.parse(readFileSync(join(FIXTURES, name), 'utf8'));
const moduleWith = (body) => `module M {\n  states s0, s1\n  objects a, b, n_j\n${body}\n}\n`;
const runText = (text, ...flags) => pmod(['run', 'm.pmod', ...flags], folderWith({ 'm.pmod': text }));
const run = (body, ...flags) => runText(moduleWith(body), ...flags);
const ENDLESS = 'cells 1\ncell 1: s0 a\ns0 a ->min s0 a b';

describe("the paper's traces", () => {
  test.each([
    ['edge', 62],
    ['node', 60],
  ])('%s.pmod gives all %i rows', (name, rows) => {
    const { stdout } = pmod(['run', `samples/disjoint-paths/${name}.pmod`, '--trace', '--format', 'json']);
    const expected = fixture(`paper/${name}-trace.json`);
    expect(expected.trace).toHaveLength(rows);
    const { applications, messages, dropped, ...rest } = JSON.parse(stdout);
    expect(rest).toEqual({ ...expected, cells: expected.trace.at(-1) });
  });
});

describe('conformance', () => {
  const cases = readdirSync(join(FIXTURES, 'conformance')).filter((name) => name.endsWith('.pmod'));
  test('has 20 cases', () => expect(cases).toHaveLength(20));
  test.each(cases)('%s', (name) => {
    const { stdout } = pmod([
      'run',
      join(FIXTURES, 'conformance', name),
      '--trace',
      '--max-steps',
      '8',
      '--format',
      'json',
    ]);
    const { steps, halted, trace } = JSON.parse(stdout);
    expect({ steps, halted, trace }).toEqual(fixture(`conformance/${name.replace('.pmod', '.json')}`));
  });
});

describe('text', () => {
  const RELAY = 'cells 10, "東京", 2\narcs 10 -> 2\ncell 10: s0 a^2\ns0 a ->max s1 b (n_i) down repl';

  test('aligns the last configuration, in natural order', () => {
    expect(run(RELAY)).toEqual({
      status: 0,
      stderr: '',
      stdout:
        'cell    state  objects\nσ2      s₀     n₁₀²\nσ10     s₁     b²\nσ 東京  s₀\n\nHalted after 1 step.\n',
    });
  });

  test('shows a trace as steps by cells', () => {
    expect(run(RELAY, '--trace').stdout).toBe(
      'step  σ2       σ10    σ 東京\n0     s₀       s₀ a²  s₀\n1     s₀ n₁₀²  s₁ b²  s₀\n\nHalted after 1 step.\n',
    );
  });

  test('says when the run was cut short', () => {
    expect(run(ENDLESS, '--max-steps', '1000').stdout).toContain(
      'a b¹⁰⁰⁰\n\nStopped after 1,000 steps, and not halted.',
    );
  });
});

describe('json', () => {
  test('knows a run that halts exactly at the limit', () => {
    const { stdout } = run('cells 1\ncell 1: s0 a\ns0 a ->min s1', '--max-steps', '1', '--format', 'json');
    expect(JSON.parse(stdout)).toEqual({
      steps: 1,
      halted: true,
      applications: 1,
      messages: 0,
      dropped: 0,
      cells: { 1: { state: 's1', objects: {} } },
    });
  });

  test('takes names like __proto__ as names', () => {
    const { stdout } = run('cells "__proto__", constructor\ncell *: s0 n_i', '--format', 'json');
    expect(Object.entries(JSON.parse(stdout).cells)).toEqual([
      ['__proto__', { state: 's0', objects: { 'n_"__proto__"': 1 } }],
      ['constructor', { state: 's0', objects: { n_constructor: 1 } }],
    ]);
  });
});

describe('notes', () => {
  test('say why nothing applied at step 0', () => {
    expect(run('cells 1\ncell 1: s0 a\nfirst: s0 a b ->min s1')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^note: No rule applies at the start.*rule first.*lacks 'b'/m),
    });
  });

  test('tell of messages without a receiver, which JSON counts apart', () => {
    const body = 'arcs star(4)\ncell 1: s0 a^2\nsend: s0 a ->max s1 (b b) down repl (b) up repl';
    const { status, stdout, stderr } = run(body, '--format', 'json');
    expect(JSON.parse(stdout)).toMatchObject({ applications: 2, messages: 6, dropped: 2 });
    expect([status, stderr]).toEqual([
      0,
      'note: Rule send dropped 2 messages, the first in step 1: cell 1 has no parent.\n',
    ]);
  });
});

describe('a module with a loop', () => {
  const WALK = `arcs line(3)\ncell 2: s0 a\ns0 a ->min s0 (a) both one
pick step 1 cell 2: to 3\nloop from step 0 to step 2`;

  test('stops once it has gone round, and says where the loop starts', () => {
    const { status, stdout } = run(WALK);
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining('after 2 steps: the run loops from step 0.'),
    ]);
  });

  test('makes the same choices in each round, as far as --max-steps asks', () => {
    const { cells } = JSON.parse(run(WALK, '--max-steps', '7', '--format', 'json').stdout);
    expect(cells[3].objects).toEqual({ a: 1 });
  });

  test('fails a property that the loop never meets', () => {
    const { status, stdout } = run(`${WALK}\neventually home: #a@1 == 1`, '--format', 'json');
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { loop: { start: 0, end: 2 }, failure: { property: 'home' } },
    ]);
  });
});

test('terms are spelled as in a cell line, in one order, in JSON and in CSV', () => {
  const body = 'objects p(), h()\ncells 1\ncell 1: s0 p(h(1) a 1 h(1) 1)^3 p(n_i) p(0)';
  expect(run(body, '--format', 'json').stdout).toContain('"objects":{"p()":1,"p(n_1)":1,"p(2 a h(1)^2)":3}');
  expect(run(body, '--format', 'csv').stdout).toBe('step,1\n0,s0 p() p(n_1) p(2 a h(1)^2)^3\n');
});

test('--format csv without --trace is the last row alone', () => {
  const rows = run(ENDLESS, '--max-steps', '3', '--format', 'csv').stdout.trim().split(/\r?\n/);
  expect(rows.map((row) => row.split(',')[0])).toEqual(['step', '3']);
});

test('--module picks a module, and suggests one for a slip', () => {
  const text = `${moduleWith('cells 1')}module Other { states t0; cells 7 }`;
  expect(runText(text, '--module', 'Other').stdout).toContain('σ7');
  expect(runText(text, '--module', 'Othre')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Other'),
  });
});

test.each([
  ['net.csv', 'pmod paths'],
  ['paper.tex', 'pmod import'],
])('%s in place of a module points to %s', (name, advice) => {
  const { status, stderr } = pmod(['run', name], folderWith({ [name]: 'a,b' }));
  expect([status, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(advice)]]);
});

describe('a run that fails', () => {
  test('never starts if the file has an error', () => {
    const { status, stdout, stderr } = run('cells 1\ns0 z ->min s1');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^m\.pmod:5:4: error: .*\[unknown-object\]\n 5 \| s0 z ->min s1\n {3}\| {4}\^\n/);
  });

  test('names the step, cell, rule and object of a count that is too large', () => {
    const { status, stdout, stderr } = run(
      'cells 1\ncell 1: s0 a\ngrow: s0 a ->max s0 a a',
      '--trace',
      '--format',
      'json',
    );
    expect(status).toBe(1);
    expect(stderr).toContain(
      'm.pmod:6:1: error: In step 53, rule grow in cell 1 takes the count of a past 9,007,199,254,740,991',
    );
    expect(JSON.parse(stdout).trace.at(-1)).toEqual({ 1: { state: 's0', objects: { a: 2 ** 52 } } });
  });

  test.each([
    ['always few: #b < 3', 'few', 3],
    ['halts within 5 steps', 'halts', 5],
  ])('stops where `%s` fails', (property, name, step) => {
    const { status, stdout, stderr } = run(`${ENDLESS}\n${property}`, '--format', 'json');
    expect(JSON.parse(stdout)).toMatchObject({ steps: step, failure: { property: name, step } });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^m\.pmod:7:1: error/)]);
  });

  test('tests `finally` on the halting configuration', () => {
    const { status, stderr } = run('cells 1\ncell 1: s0 a^2\ns0 a ->min s0 b\nfinally one: #b == 1');
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("'one' fails when the run halts at step 2"),
    ]);
  });
});

test.each(['run', 'verify'])('%s gives the diagnostics of a file with errors as JSON', (command) => {
  const folder = folderWith({ 'm.pmod': moduleWith('s0 a -> s0\ncells 1') });
  const [given, checked] = [command, 'check'].map((name) =>
    pmod([name, 'm.pmod', '--format', 'json'], folder),
  );
  expect([given.status, given.stdout]).toEqual([1, checked.stdout]);
  expect(JSON.parse(given.stdout).diagnostics).toMatchObject([{ code: 'missing-mode', line: 4 }]);
});

test('a run warns of a rule that the import left out', () => {
  const body = '// line 8, not read (it has no arrow): s_0 a\ns0 a ->min s1\ncells 1';
  const { status, stdout, stderr } = run(body, '--format', 'json');
  expect(JSON.parse(stdout).warnings).toMatchObject([{ code: 'missing-rule', line: 4 }]);
  expect([status, stderr]).toEqual([0, expect.stringContaining('[missing-rule]')]);
});

describe('an endless run', () => {
  const started = async (...flags) => {
    const running = startPmod(
      ['run', 'm.pmod', '--trace', ...flags],
      folderWith({ 'm.pmod': moduleWith(ENDLESS) }),
    );
    await once(running.child.stdout, 'data');
    return running;
  };

  test('streams its trace, and gives the configuration reached on Ctrl-C', async () => {
    const { pressCtrlC, ended } = await started('--format', 'json');
    pressCtrlC();
    const { status, stdout } = await ended;
    const { steps, cells, trace, ...rest } = JSON.parse(stdout);
    expect([status, rest]).toEqual([
      130,
      { halted: false, interrupted: true, applications: steps, messages: 0, dropped: 0 },
    ]);
    expect([trace.length, cells[1].objects.b ?? 0]).toEqual([steps + 1, steps]);
  });

  test('ends with one plain line when its reader leaves', async () => {
    const { child, ended } = await started();
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: 'The output was closed before its end.\n' });
  });
});

test.each([
  [['run', 'missing.pmod'], 1, /missing\.pmod.*no such file/],
  [['run', 'samples'], 1, /samples.*folder/],
  [['check', 'missing.pmod'], 1, /missing\.pmod.*no such file/],
  [['check', '.'], 1, /'\.'.*folder/],
  [['run', 'a.pmod', '--trce'], 2, /unknown option '--trce'.*--trace/],
  [['run', 'a.pmod', '--seed', '1.5'], 2, /whole number/],
  [['run', 'a.pmod', '--format', 'xml'], 2, /text, json/],
  [['run'], 2, /missing required argument/],
  [['rnu'], 2, /unknown command 'rnu'.*run/],
])('pmod %j is one plain line and exit code %i', (args, status, cause) => {
  const result = pmod(args);
  expect(result).toEqual({ status, stdout: '', stderr: expect.stringMatching(/^error: [^\n]*\n$/) });
  expect(result.stderr).toMatch(cause);
});
