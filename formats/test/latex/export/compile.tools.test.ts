// Needs pdflatex and Graphviz.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { rulesLatex } from '#formats/latex/export/rules';
import { latexTrace } from '#formats/latex/export/trace';
import { statesDot } from '#formats/drawing/state-figures';
import { structureDot } from '#formats/drawing/structure-figures';
import { randomTermModule } from '../../../../engine/test/support/term-arbitraries';
import { AWKWARD_IDS, AWKWARD_NAMES, AWKWARD_STATES, awkwardRuleSet } from '../../support/awkward';
import { held, lineOf, numbered, rule, traceText } from '../../support/builders';
import { systemsLatex } from './systems';

/** The number of pages, after checking that all of the text is on them. */
function compile(latex, style?) {
  const folder = mkdtempSync(join(tmpdir(), 'pmod-latex-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'out.tex'), latex);
  if (style) writeFileSync(join(folder, 'cpsystems.sty'), style);
  const { status, error } = spawnSync('pdflatex', ['-interaction=batchmode', '-halt-on-error', 'out.tex'], {
    cwd: folder,
  });
  expect(error).toBeUndefined();
  const log = readFileSync(join(folder, 'out.log'), 'latin1');
  // A font that ends in `pk` is a bitmap.
  expect(log.match(/^!.*(\n.*){3}|Overfull.*(\n.*)|Missing character.*|\S+pk>/gm)).toBeNull();
  expect(status).toBe(0);
  return Number(/Output written on out\.pdf \((\d+) page/.exec(log)[1]);
}

const codePoints = (first, last) =>
  String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, at) => first + at));
const EVERY_CHARACTER = (codePoints(0, 0x24f) + codePoints(0x370, 0x3ff) + codePoints(0x2010, 0x2030)).match(
  /[^]{1,3}/g,
);

test('rules with awkward names and descriptions compile', () => {
  const ruleSets = fc.sample(awkwardRuleSet, { seed: 7, numRuns: 40 });
  const description = [...EVERY_CHARACTER, ...AWKWARD_IDS].join(' ');
  const empty = { kind: 'p', name: 'Empty', states: [], objects: [], rules: [], description };
  expect(compile(rulesLatex([...ruleSets, empty]))).toBeGreaterThan(3);
});

test('many rules and long rules break across pages and lines', () => {
  const terms = numbered(300).map((id) => ({ name: 'n', subscripts: [{ kind: 'cell', id }], count: 2 }));
  const long = rule('aLongLabel', 's0', 's0', {
    left: terms,
    messages: [{ objects: terms, way: 'up', target: { kind: 'one' } }],
  });
  const rules = [long, ...numbered(120).map((label) => rule(label, 's0', 's0'))];
  expect(
    compile(rulesLatex([{ kind: 'p', name: 'Long', states: ['s0'], objects: [], rules }])),
  ).toBeGreaterThan(2);
});

test('rules with terms compile', () => {
  expect(
    compile(rulesLatex(numbered(30).map((seed) => randomTermModule(Number(seed)).ruleSet))),
  ).toBeGreaterThan(2);
});

test('a deep or wide term goes on over lines and pages', () => {
  const term = (name, units, ...objects) => ({ ...held(name), parts: [{ units, objects }] });
  const deep = numbered(600).reduce((tail, id) => term('l', 0, term('h', Number(id)), tail), term('l', 0));
  const wide = term('w', 11, ...numbered(400).map((id) => held('n', [id])));
  expect(
    compile(traceText(latexTrace, ['1', '2'], [[deep, wide].map((it) => ({ state: 's0', objects: [it] }))])),
  ).toBeGreaterThan(1);
});

test("the importer's paper in the style of cpsystems compiles", () => {
  const read = (name) => readFileSync(new URL(`../import/cp-paper/${name}`, import.meta.url), 'utf8');
  expect(compile(read('paper.tex'), read('cpsystems.sty'))).toBeGreaterThan(0);
});

test('a long trace breaks across pages', () => {
  const row = numbered(6).map((id) => ({ state: 's1', objects: [held('n', [id], 2)] }));
  expect(compile(traceText(latexTrace, numbered(6), Array(300).fill(row)))).toBeGreaterThan(3);
});

test('a wide trace with awkward names compiles', () => {
  const ids = [...AWKWARD_IDS, 'a very long name '.repeat(5)];
  const cell = (at) => ({
    state: AWKWARD_STATES[at % AWKWARD_STATES.length],
    objects: [
      held(AWKWARD_NAMES[at % AWKWARD_NAMES.length], [ids[at % ids.length], '1'], Number.MAX_SAFE_INTEGER),
    ],
  });
  const rows = [0, 1].map((step) => ids.map((_, at) => cell(step * ids.length + at)));
  expect(compile(traceText(latexTrace, ids, rows))).toBeGreaterThan(0);
});

test('an entry that is taller than a page goes on in the next', () => {
  const full = { state: 's0', objects: numbered(1500).map((id) => held('n', [id])) };
  expect(compile(traceText(latexTrace, ['1', '2'], [[full, full]]))).toBeGreaterThan(1);
});

function drawnBy(dot) {
  const { objects, edges } = JSON.parse(
    execFileSync('dot', ['-Tjson'], { input: [...dot].join(''), encoding: 'utf8' }),
  );
  const textOf = ({ _ldraw_ = [] }) => _ldraw_.flatMap(({ text }) => text ?? []).join('\n');
  return { nodes: objects.map(textOf), edges: edges.map(textOf) };
}

test('Graphviz shows every cell by its name', () => {
  const { nodes, edges } = drawnBy(structureDot(lineOf(AWKWARD_IDS)));
  expect(nodes).toEqual(AWKWARD_IDS.map((id) => id.replace(/[\n\t]/, '\ufffd')));
  expect(edges).toHaveLength(AWKWARD_IDS.length - 1);
});

test('Graphviz shows the rules of a state diagram', () => {
  const left = [{ name: 'n', subscripts: [{ kind: 'cell', id: '&lt;\\N' }], count: 1 }];
  const ruleSet = {
    name: 'node',
    kind: 'p',
    states: ['node', 's1'],
    objects: [],
    rules: [rule('1', 'node', 's1', { left }), rule('2', 'node', 's1')],
  };
  expect(drawnBy(statesDot(ruleSet, 'rules'))).toEqual({
    nodes: ['node', 's₁', ''],
    edges: [' 1: node n_"&lt;\\\\N" →min s₁ \n 2: node →min s₁ ', ''],
  });
});

test.each([2, 9])('a trace of %i cells with many packets and crashes compiles', (count) => {
  const ids = [...numbered(count - 1), 'a_b & c'];
  const packets = Array(70).fill({ from: ids.at(-1), to: '1', objects: [held('m', ['1'], 2), held('go')] });
  const crashes = [{ step: 0, cell: '1', reached: ids, missed: ['2'] }];
  const writer = latexTrace(ids, { delays: { isFifo: false }, crashes: { most: 1 } });
  const cells = ids.map((id) => ({ id, state: 's0', objects: [] }));
  const row = writer.row(0, cells, { time: 1, inTransit: packets, delivered: packets, crashes });
  expect(compile(writer.start() + row + writer.end())).toBeGreaterThan(1);
});

test('membranes and neurons compile', async () => expect(compile(await systemsLatex())).toBeGreaterThan(2));
