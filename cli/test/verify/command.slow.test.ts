import { readdirSync, readFileSync } from 'node:fs';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, pmod, startPmod } from '../support/pmod';

const RULES = `ruleset Flood {
  states s0, s1
  objects a, z
  pass: s0 a ->min s1 (a) both repl
  drain: s1 a ->max s1
  idle: s1 z ->min s1
}
`;
const check = (name, graphs, property) => `check ${name} uses Flood {
  graphs ${graphs} cells
  pick s
  cell s: s0 a
  ${property}
}
`;
const REACHED = check('Reached', 'up to 4', 'finally reached: state == s1');
const QUICK = check('Quick', 'up to 6', 'always quick: step < 2 or #a@s > 0 or state == s1');
const ENDLESS = check('Long', 'up to 9', 'finally reached: state == s1');

const project = (...blocks) =>
  folderWith({ 'rules.pmod': RULES, 'checks.pmod': `import "rules.pmod"\n${blocks.join('')}` });
const verify = (folder, ...args) => pmod(['verify', 'checks.pmod', ...args], folder);
const entries = ({ stdout }) => JSON.parse(stdout).checks;

describe('pmod verify', () => {
  test('reports each check, and exits 1 if one fails', () => {
    const folder = project(REACHED, QUICK);
    const { status, stdout, stderr } = verify(folder);
    expect([status, stderr]).toEqual([1, '']);
    expect(stdout).toContain(`Reached: holds
  Passed: every graph of 2 to 4 cells (9 graphs, 15 cases).
`);
    expect(stdout).toContain(
      "  Rules that never fired: idle.\n\nQuick: fails\n  checks.pmod:12:3: 'quick' fails at step 3",
    );
    expect(stdout).toContain(`Counterexample: ${join('counterexamples', 'Quick.pmod')}\n`);
    const run = pmod(['run', 'counterexamples/Quick.pmod'], folder);
    expect([run.status, run.stderr]).toEqual([1, expect.stringContaining("'quick' fails at step 3")]);
    expect(readFileSync(join(folder, 'counterexamples/Quick.pmod'), 'utf8')).toContain(
      'import "../rules.pmod"',
    );
  });

  test('gives the same JSON for any number of threads', () => {
    const folder = project(check('Many', 'up to 6', 'finally reached: state == s1'), QUICK);
    const [one, three] = ['1', '3'].map((jobs) => verify(folder, '--format', 'json', '--jobs', jobs));
    expect(three.stdout).toBe(one.stdout);
    expect(entries(one)).toMatchObject([
      {
        name: 'Many',
        kind: 'check',
        verdict: 'holds',
        property: null,
        counterexample: null,
        failure: null,
        limit: null,
        families: [{ kind: 'all', cases: 480, complete: true }],
        neverFired: [{ label: 'idle', file: 'rules.pmod', line: 6, column: 3 }],
      },
      {
        name: 'Quick',
        verdict: 'fails',
        property: 'quick',
        counterexample: join(folder, 'counterexamples', 'Quick.pmod'),
        failure: { file: 'checks.pmod', line: 12, step: 3, picks: { s: '1' } },
      },
    ]);
  });

  test('never changes a file that is there, and writes no second copy of its own', () => {
    const folder = folderWith({ 'checks.pmod': RULES + QUICK, 'out/Quick.pmod': 'mine' });
    for (let round = 0; round < 2; round++)
      expect(verify(folder, '--out', 'out').stdout).toContain('Quick-2.pmod');
    expect(readdirSync(join(folder, 'out')).sort()).toEqual(['Quick-2.pmod', 'Quick.pmod']);
    expect(readFileSync(join(folder, 'out/Quick.pmod'), 'utf8')).toBe('mine');
  });

  test('still reports a failure whose file cannot be written', () => {
    const { status, stdout, stderr } = verify(project(QUICK), '--out', 'rules.pmod');
    expect([status, stdout]).toEqual([1, expect.stringContaining("'quick' fails")]);
    expect(stderr).toBe("error: The counterexample cannot be written in 'rules.pmod': it is not a folder.\n");
  });

  test('writes rules that cannot be imported into the counterexample', () => {
    const folder = project(
      'module M uses Flood { s1 ->min s0 z; cells 1; cell 1: s0 a; always none: #z == 0 }',
    );
    verify(folder);
    expect(readFileSync(join(folder, 'counterexamples/M.pmod'), 'utf8')).toContain('ruleset M {');
    expect(pmod(['run', 'counterexamples/M.pmod'], folder).stderr).toContain("'none' fails at step 2");
  });

  test('exits 3 when time runs out, or memory', () => {
    const late = verify(project(ENDLESS), '--max-seconds', '1', '--format', 'json');
    expect([late.status, entries(late)]).toMatchObject([
      3,
      [{ verdict: 'undecided', limit: 'time', families: [{ complete: false }] }],
    ]);
    const growing = project(
      'module M uses Flood { s1 ->min s1 z z; cells 1; cell 1: s0 a; always p: #a < 2 }',
    );
    expect(verify(growing, '--max-memory', '1')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('(--max-memory)'),
    });
  });

  test('says what it covered when it is interrupted', async () => {
    const { child, pressCtrlC, ended } = startPmod(
      ['verify', 'checks.pmod'],
      project(REACHED, ENDLESS, QUICK),
    );
    await once(child.stdout, 'data');
    pressCtrlC();
    const { status, stdout } = await ended;
    expect(status).toBe(130);
    expect(stdout).toMatch(
      /^Reached: holds\n.*Long: undecided\n {2}Interrupted\.\n {2}Passed: .*Quick: undecided/s,
    );
  });

  test('gives a shard its part of each check, and its own modules', () => {
    const module = (name) => `module ${name} uses Flood { cells 1; always p: #a == 0 }\n`;
    const result = verify(project(REACHED, module('A'), module('B')), '--shard', '2/2', '--format', 'json');
    expect([result.status, result.stderr]).toEqual([0, 'Module A is left to shard 1.\n']);
    expect(entries(result)).toMatchObject([
      {
        name: 'Reached',
        verdict: 'sampled',
        shard: { index: 2, count: 2 },
        families: [{ cases: 7, complete: true }],
      },
      { name: 'B', verdict: 'holds', shard: null },
    ]);
  });

  test('says that a check was not verified, and exits 3', () => {
    const { status, stdout } = verify(project('check Idle uses Flood { always p: #a == 1 }\n', REACHED));
    expect([status, stdout]).toEqual([
      3,
      expect.stringMatching(
        /^Idle: not verified\n {2}checks.pmod:2:1: Check Idle has no cases\..*\n\nReached: holds/,
      ),
    ]);
  });

  test('says that a claim holds only because its premise never occurs', () => {
    const { status, stdout } = verify(
      project(check('Asked', 'up to 3', 'always answered: #z > 0 leads to #a > 0')),
    );
    expect([status, stdout]).toEqual([
      0,
      expect.stringContaining(
        "  'answered' holds only because its premise never occurs: '#z > 0' is never true.\n",
      ),
    ]);
  });

  test('marks submissions, each with a counterexample of its own', () => {
    const wrong = RULES.replace('both', 'down');
    const folder = folderWith({
      'checks.pmod': RULES + REACHED,
      'alice.pmod': wrong,
      'bob.pmod': `ruleset Draft { q }\n${wrong}`,
      'carol.pmod': `ruleset Draft { q }\n${wrong.replace('s1 z', 's1 y')}`,
    });
    for (const [name, file, imports] of [
      ['alice', 'Reached.pmod', true],
      ['bob', 'Reached-2.pmod', false],
    ]) {
      const { status, stdout } = verify(folder, '--rules', `${name}.pmod`);
      const path = join('counterexamples', file);
      expect([status, stdout]).toEqual([
        1,
        expect.stringContaining(`fails\n  Rules: Flood of ${name}.pmod.\n`),
      ]);
      expect(stdout).toContain(path);
      expect(readFileSync(join(folder, path), 'utf8').includes(`import "../${name}.pmod"`)).toBe(imports);
      expect(pmod(['run', path], folder).stderr).toContain("'reached' fails");
    }
    const { status, stderr } = verify(folder, '--rules', 'carol.pmod');
    expect([status, stderr.match(/^\S+: error/gm)]).toEqual([1, ['carol.pmod:7:12: error']]);
  });

  test("imports no rule set in place of a module's rules of the same name", () => {
    const rules = 'states s0, s1; objects a';
    const folder = folderWith({
      'checks.pmod': `ruleset M { ${rules} }\nmodule M { ${rules}; s0 ->min s1; cells 1; always p: state == s0 }`,
    });
    verify(folder);
    expect(pmod(['run', 'counterexamples/M.pmod'], folder).stderr).toContain("'p' fails at step 1");
  });

  test('warns of a finally that no run reaches', () => {
    const { stdout } = verify(project('module M uses Flood { s0 ->min s0; cells 1; finally p: #a == 1 }'));
    expect(stdout).toContain(
      "A run can go on for ever.\n  No run halts, so 'finally' was never put to the test.",
    );
  });

  test.each([
    [[REACHED], ['--check', 'Reachd'], 1, "Did you mean 'Reached'?"],
    [['module M uses Flood { cells 1 }'], [], 1, 'checks.pmod has nothing to verify.'],
    [[REACHED, check('Huge', 'up to 12', '')], [], 1, 'checks.pmod:9:'],
    [[REACHED], ['--shard', '3/2'], 2, 'K from 1 to N'],
  ])('refuses a call that cannot work (%#)', (blocks, args, status, message) => {
    expect(verify(project(...blocks), ...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('names the place of an error in a search once', () => {
    const rule = 'objects t_j; wide: s0 ->min s0 t_j t_k t_l';
    const { status, stderr } = verify(
      project(`check Wide uses Flood { ${rule}; graphs random 1 of 500 cells }`),
    );
    expect(status).toBe(1);
    expect(stderr).toMatch(/^checks\.pmod:\d+:\d+: error: Rule wide consumes nothing [^\n]*\n$/);
  });
});
