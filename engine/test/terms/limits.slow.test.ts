import { expect, test } from 'vitest';
import { machineWith } from '../support/modules';

test.each([
  [
    's0 x(X Y) ->1 s1 | (X == Y 1)',
    'x(1000000000000000)',
    'In step 1, rule big in cell 1 tries more than 100,000,000 ways to match',
  ],
  [
    's0 x(X) ->1 s0 x(x(X))',
    'x()',
    'In step 1000000, rule big in cell 1 makes a term more than 1,000,000 deep',
  ],
  ['s0 x{} ->+ s1 x{1}', 'x()^1000001', 'In step 1, rule big in cell 1 works on more than 1,000,000 copies'],
  [
    's0 r{1}{} r(X){1} ->+ s1 r{}{} r(X){}',
    'r(5000000)() r()(5000000)',
    'In step 1, rule big in cell 1 is applied more than 2,000,000 times one by one',
  ],
])('%s is refused', async (rule, contents, message) => {
  const machine = await machineWith(`objects x(), r()()\nbig: ${rule}\ncells 1\ncell 1: s0 ${contents}`);
  expect(() => machine.run()).toThrow(message);
});
