import { expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { moduleToAdd } from '#language';
import { applied, inModule, inRules, loadValid } from '../../support/marked';

test.each([
  's0 a k^2 ->min s1 w',
  's0 n_j ->min s1 (a) down repl (k) up "far away"',
  'objects x(); s0 x(X 1) ->1 s0 x(X)',
])('the module that is offered for %s loads, and takes a step', async (rules) => {
  const text = inRules(rules);
  const { modules } = await loadValid(applied(text, moduleToAdd((await loadValid(text)).file).edits));
  const machine = machineOf(modules[0]);
  machine.run(1);
  expect(machine.step).toBe(1);
});

test.each([inRules(''), inRules('s0 ->min s1') + inModule(''), `${inRules('s0 ->min s1')}check C uses R {}`])(
  'none is offered without rules, or beside a module or a check',
  async (text) => expect(moduleToAdd((await loadValid(text)).file)).toBeUndefined(),
);
