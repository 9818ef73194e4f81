import { describe, expect, it } from 'vitest';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const BASE = `ruleset R {
  states s0, s1
  objects a, n_j, e_{j,k}
  5.1: s0 n_j ->min s1
}
ruleset O { states t; objects b }
`;
const [STATES, OBJECTS, MODES] = [
  ['s0', 's1'],
  ['a', 'n_j', 'e_{j,k}'],
  ['min', 'max', 'min.min', 'min.max', '1', '+'],
];
const inRuleSet = (line) => `${BASE}ruleset D extends R {\n  ${line}\n}`;
const inModule = (line) => `${BASE}module M uses R {\n  cells 1, "New York"\n  ${line}\n}`;
const inCheck = (line) => `${BASE}check C uses R {\n  pick s\n  ${line}\n}`;
const CELLS = ['1', '"New York"'];

const labelsOf = ({ items }) => items.map(({ label }) => label);
const labelsAt = async (text, params) => labelsOf(await editor.open(text).ask('completion', params));

describe('completion offers what can stand', () => {
  it.each([
    ['‸', [...STATES, 'states', 'objects', 'drop', 'replace', 'rule', 'send']],
    ['s0 ->min s0; 6.1: s‸', STATES],
    ['s0 a ‸', [...OBJECTS, ...MODES.map((mode) => `->${mode}`)]],
    ['s0 a ->‸', MODES],
    ['s0 a →min.m‸', MODES],
    ['s0 a ->min.max ‸', STATES],
    ['s0 a ->min s1 (‸)', OBJECTS],
    ['s0 e_{h,‸}', ['h', 'j', 'k', 'i']],
    ['s0 e_{h,i} ->min s0 n_‸', ['h', 'i']],
    ['s0 n_h ->min s0 (a) ‸', ['both', 'down', 'up']],
    ['s0 n_h ->min s0 (n_k) up ‸', ['repl', 'one', 'spread', 'h']],
    ['s0 n_h ->min s0 (a) up h | ‸', OBJECTS],
    ['s0 n_h ->min s0\n| !n_‸', ['h', 'i', '*']],
    ['s0 n_h ->min s0 (a\n‸)', OBJECTS],
    ['s0 n_h ->+\n‸', STATES],
    ['s0 n_h ->min s0 | !n_‸', ['h', 'i', '*']],
    ['s0 a^‸', []],
    ['replace 5.‸', ['5.1']],
    ['5.0 before ‸', ['5.1']],
    ['drop ‸', ['state', 'rule']],
    ['drop state s0,\n ‸', STATES],
    ['objects ‸', []],
    ['s0 a // ‸', []],
    ['s0 /* ‸ */', []],
  ])('in a rule set: %j', async (line, expected) => {
    expect(await labelsAt(inRuleSet(line))).toEqual(expected);
  });

  it.each([
    ['arcs 1 -> ‸', CELLS],
    ['arcs ‸', expect.arrayContaining([...CELLS, 'ring', 'grid', 'from'])],
    ['cell ‸', [...CELLS, '*']],
    ['cell 1 uses ‸', ['R', 'O']],
    ['cell 1: ‸', STATES],
    ['cell 1 uses O: t ‸', ['b']],
    ['cell 1 uses O; cell 1: ‸', ['t']],
    ['cell 1: s0 n_‸', [...CELLS, 'i']],
    ['pick ‸', ['step']],
    ['pick step 1 cell 1: ‸', ['j', 'to']],
    ['pick step 1 cell 1: j=‸', CELLS],
  ])('in a module: %j', async (line, expected) => {
    expect(await labelsAt(inModule(line))).toEqual(expected);
  });

  it.each([
    ['‸', expect.arrayContaining(['graphs', 'pick', 'finally', 'halts'])],
    ['graphs trees ‸', ['up to', 'random']],
    ['graphs random 5 ‸', ['of']],
    ['cell ‸', ['s', '*']],
    ['always p: ‸', expect.arrayContaining(['s', '#n_j', 'all', 'cellCount', 'nodeConnectivity', 'not'])],
    ['always p: #‸', OBJECTS],
    ['always p: all j: (some k: k == j) or #n_‸', ['j', '*', 'i', 's']],
    ['always p: all j: #n_*@‸', ['j', 's']],
    ['always p: #n_* ‸', ['and', 'or', 'implies', 'leads to']],
    ['always p: state@s == ‸', [...STATES, 'state']],
    ['always p: acyclic(‸)', ['n']],
    ['always p: edgeConnectivity(s, i, ‸)', ['both', 'down', 'up']],
    ['halts within 2 ‸', ['steps']],
  ])('in a check: %j', async (line, expected) => {
    expect(await labelsAt(inCheck(line))).toEqual(expected);
  });

  it.each([
    ['‸', ['ruleset', 'module', 'check', 'import', 'pmod']],
    ['module M ‸', ['uses']],
    ['module M uses ‸', ['R', 'O']],
    ['ruleset D extends ‸ {\n}', ['R', 'O']],
    ['module M uses O {\n  t ->min ‸', ['t']],
  ])('after the last block: %j', async (text, expected) => {
    expect(await labelsAt(BASE + text)).toEqual(expected);
  });

  it.each([
    ['import "‸"', ['lib.pmod', 'sub/']],
    ['import "sub/d‸', ['deep.pmod']],
    ['module M { arcs from "‸" }', ['net.csv', 'sub/']],
  ])('in a path: %j', async (text, expected) => {
    const { main } = editor.workspace({
      'main.pmod': text,
      'lib.pmod': '',
      'net.csv': '',
      'sub/deep.pmod': '',
    });
    expect(labelsOf(await main.ask('completion'))).toEqual(expected);
  });
});

describe('a completion', () => {
  it.each([
    ['s0 e‸', 'e_{j,k}', 's0 e_{${1:j},${2:k}}'],
    ['s0 n_h ->min s0 ‸', 'n_j', 's0 n_h ->min s0 n_${1:h}'],
    ['s0 x‸_h', 'n_j', 's0 n_h'],
    ['replace 5.‸', '5.1', 'replace 5.1'],
    ['cell "N‸"', '"New York"', 'cell "New York"'],
  ])('replaces the typed word in %j', async (line, label, expected) => {
    const document = editor.open(inModule(line));
    const { textEdit } = (await document.ask('completion')).items.find((item) => item.label === label);
    expect(edited(document.text, [textEdit])).toBe(inModule(expected));
  });

  it("does not spring up after a block's brace or an arc's arrow", async () => {
    const triggered = (triggerCharacter) => ({ context: { triggerKind: 2, triggerCharacter } });
    expect(await labelsAt(`${BASE}module M uses R {‸}`, triggered('{'))).toEqual([]);
    expect(await labelsAt(inModule('arcs 1 ->‸'), triggered('>'))).toEqual([]);
    expect(await labelsAt(inRuleSet('s0 e_{‸}'), triggered('{'))).toEqual(['j', 'k', 'i']);
  });

  it('narrows a huge module by the prefix', async () => {
    const list = await editor.open('module M { cells 1..100000; arcs 1 -> 9999‸ }').ask('completion');
    expect([list.isIncomplete, list.items.length, list.items[1].label]).toEqual([true, 11, '99990']);
  });
});

it('shows the signature of a generator or a function, with the argument at the cursor', async () => {
  const active = async (text) => {
    const help = await editor.open(text).ask('signatureHelp');
    const [{ label, parameters }] = help?.signatures ?? [{}];
    return help && `${label} ${label.slice(...parameters[help.activeParameter].label)}`;
  };
  expect(await active(inModule('arcs grid(2, ‸)'))).toBe('grid(rows, columns) columns');
  expect(await active(inCheck('always p: (distance(‸'))).toBe('distance(j, k) j');
  expect(await active(inRuleSet('s0 ->min s0 (‸'))).toBeNull();
});
