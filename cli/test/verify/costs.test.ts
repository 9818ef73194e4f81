import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, pmod } from '../support/pmod';

const TEXT = `ruleset Wave { states s0, s1; objects a; s0 a ->min s1 (a) both repl }
check InStep uses Wave { graphs lines up to 4 cells; cell *: s0 a; halts within 5 * diameter steps }
module Delayed uses Wave { arcs line(3); cell 1: s0 a; asynchronous; always p: #a <= 2 }
module Wrong uses Wave { cells 1; always p: #a > 0 }
module Busy {
  states s0, s1; objects a, b; s0 a ->min s1 a (b) down repl; s1 a ->min s1 a
  arcs line(2); cell 1: s0 a; asynchronous; always p: #b == 0
}`;
const verified = (...options) => {
  const folder = folderWith({ 'w.pmod': TEXT });
  return { folder, ...pmod(['verify', 'w.pmod', '--jobs', '1', ...options], folder) };
};

test('the CSV has a row for each size, and tells of the check that it leaves out', () => {
  const { status, stdout, stderr } = verified('--format', 'csv');
  expect(stdout.split('\n')).toEqual([
    'check,cells,arcs,steps,time,messages',
    ...['InStep,2,1,1,1,2', 'InStep,3,2,1,1,4', 'InStep,4,3,1,1,6', 'Delayed,3,2,7,3,4', 'Busy,2,1,,0,1', ''],
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Wrong: fails[^]*left out\.\n$/)]);
});

test('the JSON has the costs, and names the cell that never rests', () => {
  const [, delayed, , busy] = JSON.parse(verified('--format', 'json').stdout).checks;
  expect(delayed.longestRuns).toEqual([{ cells: 3, steps: 7, messages: 4, time: 3 }]);
  expect([delayed.restless, busy.restless]).toEqual([null, { cell: '1', cellCount: 2 }]);
  expect(verified('--check', 'Busy').stdout).toContain('cell 1 never rests');
});

test('the plot draws the bound beside the steps, to scale', () => {
  const { folder } = verified('--check', 'InStep', '--format', 'svg', '--out', 'plot.svg');
  const svg = readFileSync(join(folder, 'plot.svg'), 'utf8');
  expect(svg).toContain('>halts within 5 * diameter steps<');
  const heights = [...svg.matchAll(/<circle cx="[^"]*" cy="([^"]*)"/g)].map(([, y]) => Number(y));
  const unit = (heights[0] - heights[1]) / 5;
  const values = heights.slice(0, 6).map((y) => Math.round(5 + (heights[0] - y) / unit));
  expect(values).toEqual([5, 10, 15, 1, 1, 1]);
});

const reportOf = (lines, ...options) => {
  const text = `module M { states s0; objects a; s0 a ->min s0 (a) down repl; arcs ring(3); cell 1, 2: s0 a; ${lines} }`;
  return pmod(['verify', 'm.pmod', '--jobs', '1', ...options], folderWith({ 'm.pmod': text })).stdout;
};

test('a failure names the crashes that it takes', () => {
  expect(reportOf('crashes up to 2; always p: not (crashed@1 and crashed@3)')).toContain(
    '  In that run, cell 1 crashes in step 1 and cell 3 crashes in step 2.\n',
  );
});

test('an undecided claim names the counter that has no bound', () => {
  const claim = 'asynchronous; always p: messages <= 2 * time + 100';
  expect(reportOf(claim, '--max-steps', '50')).toMatch(/^M: undecided[^]*'messages' has no bound here/);
  expect(reportOf(claim, '--max-steps', '1')).not.toContain('has no bound here');
});
