import { expect, test } from 'vitest';
import { loadText } from '#api/load-text';
import { run, steps } from '#api/run/run';
import { folderWith, pmod } from '../support/pmod';

const TEXT = `module M {
  states s0, s1; objects a, m_j
  s0 a ->min s1 (m_i) both repl
  cells 1, 2, "x|y"; arcs 1 -> 2, 1 -> "x|y"; cell *: s0 a
  asynchronous; crashes up to 1
  pick step 1 cell 1: crash, to 2
  pick step 2 deliver 1 -> 2, 2 -> 1
}`;
const printed = (...options) =>
  pmod(['run', 'm.pmod', '--max-steps', '2', ...options], folderWith({ 'm.pmod': TEXT })).stdout;

test('the text tells what is in transit, who has crashed, and the costs', () => {
  expect(printed().split('\n\n').slice(1)).toEqual([
    'In transit:\n  σ "x|y" → σ1: m_"x|y"',
    'In step 1, σ1 crashes and reaches only σ2.',
    'Stopped after 2 steps, and not halted.\nTime: 1. Messages: 3.\n',
  ]);
});

test.each([
  ['csv', '2,s0 a,s1 m_1,s1,1,"deliver 1 -> 2: m_1; lose 2 -> 1: m_2","""x|y"" -> 1: m_""x|y""",1\n'],
  ['markdown', '| 1 | deliver σ1 → σ2\\: m₁; lose σ2 → σ1\\: m₂ | σ "x\\|y" → σ1\\: m\\_"x\\|y" | σ1 |\n'],
  ['text', 'σ1 crashes and reaches only σ2'],
  [
    'latex',
    String.raw`\text{deliver}~\allowbreak \sigma_{1}\allowbreak {\to}\sigma_{2}{:}~\allowbreak m_{1}`,
  ],
])('a delivery and a crash are rows of the trace as %s', (format, row) =>
  expect(printed('--trace', '--format', format)).toContain(row),
);

test('the JSON, run and steps agree', async () => {
  const json = JSON.parse(printed('--trace', '--format', 'json'));
  expect(json).toMatchObject({
    time: 1,
    crashes: [{ step: 1, cell: '1', reached: ['2'], missed: ['x|y'] }],
    deliveries: [{ step: 2, time: 1, packets: [{ from: '1', to: '2', objects: { m_1: 1 } }, { from: '2' }] }],
  });
  const inTransit = [{ from: 'x|y', objects: { 'm_"x|y"': 1 } }];
  expect(json.cells[1]).toEqual({ state: 's0', objects: { a: 1 }, crashed: true, inTransit });
  const [file, told] = [await loadText(TEXT), []];
  expect(await run(file, { maxSteps: 2, trace: true })).toEqual(json);
  expect([...steps(file, { maxSteps: 2, onDelivery: (it) => told.push(it) })]).toEqual(json.trace);
  expect(told).toEqual(json.deliveries);
});
