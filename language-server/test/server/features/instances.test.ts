import { describe, expect, it } from 'vitest';
import { sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const RULES = `ruleset R {
  states s0, s1
  objects g_j
  0.1: s0 g_i ->min s0
  s0 g_j ->min s1 (g_i) down j // here‸
}
`;
const SMALL = `${RULES}module M uses R { cells 1, hub, 2; arcs hub -> 2 }\nmodule Big uses R { cells 1..2500 }`;

describe('the list of instances', () => {
  it('offers the cells that have the rule, module by module', async () => {
    const { address, name, modules } = await editor.open(SMALL).ask('pmod/cellsWithRule');
    expect([address, name]).toMatchObject([{ block: 'ruleset R', rule: 1 }, 'rule at line 5']);
    expect(modules.map(({ name, cells, more }) => [name, cells.slice(0, 4), more])).toEqual([
      ['M', ['1', 'hub', '2'], false],
      ['Big', ['1', '2', '3', '4'], true],
    ]);
  });

  it('has them all for the chosen cell, with remarks', async () => {
    expect((await editor.open(SMALL).ask('pmod/instances', { cell: 'hub' })).text)
      .toBe(`// Rule at line 5 in σ hub of M
s0 g_j ->min s1 (g_i) down j

// 3 instances, in the order that they are tried
s0 g_1 ->min s1 (g_"hub") down 1         // no receiver: σ1 is not a child
s0 g_"hub" ->min s1 (g_"hub") down "hub" // shadowed by 0.1
s0 g_2 ->min s1 (g_"hub") down 2
`);
  });

  it('is paged, and a page past the end is the last', async () => {
    const document = editor.open(SMALL);
    const module = { uri: document.uri, name: 'Big' };
    const { text, page, pageCount } = await document.ask('pmod/instances', { module, page: '9'.repeat(30) });
    const lines = text.trimEnd().split('\n');
    expect([page, pageCount, lines.length]).toEqual(['3', '3', 504]);
    expect(lines[3]).toMatch(/^\/\/ Page 3 of 3: 2,001 to 2,500 of 2,500 instances/);
    expect(lines[4]).toMatch(/^s0 g_2001 /);
  });

  it("opens from the hover's link, and finds a labelled rule again after an edit", async () => {
    const { main: document } = editor.workspace({
      '100%.pmod': SMALL.replace('‸', '').replace('0.1', '0‸.1'),
    });
    const [, link] = /Show all\]\(command:pmod.showInstances\?([^)]*)\)/.exec(
      (await document.ask('hover')).contents.value,
    );
    const [query] = JSON.parse(decodeURIComponent(decodeURIComponent(link)));
    document.change(SMALL.replace('0.1: s0 g_i ->min s0', 's1 ->min s1\n0.1: s0 g_i ->max s1'));
    expect((await editor.request('pmod/instances', query)).text).toMatch(/\ns0 g_1 ->max s1\n$/);
  });

  const [A, B, C] = ['s0 g_j ->min s0', 's0 g_j ->min s1', 's1 g_j ->min s0'];
  const EDITED = `${B} g_j`;
  it.each([
    ['one is typed above it', [[A, C, B], B], [[A, C, EDITED], EDITED], [[C, EDITED], EDITED]],
    ['it is moved', [[B, A], B], [[A, B], B]],
    ['it is commented out and back', [[A, `// ${B}`]], [[C, A, `// ${B}`]], [[C, A, B], B]],
    ['it is copied, and then edited', [[A, B, B], B], [[A, EDITED, B], EDITED]],
    ['one is typed in front of it', [[A, `s1 ${B}`], `s1 s0 g_j ->min s1`], [[A, C, B], B]],
    ['a variable is renamed everywhere', [[A, B].map((rule) => rule.replace('j', 'k')), B.replace('j', 'k')]],
  ])('follows a rule without a label when %s', async (_, ...versions) => {
    const text = (rules) => `module M {\nstates s0, s1; objects g_j; cells 1\n${rules.join('\n')}\n}`;
    const document = editor.open(text([A, `‸${B}`]));
    let { address } = await document.ask('pmod/cellsWithRule');
    for (const [rules, shown] of versions) {
      document.change(text(rules));
      const page = await document.ask('pmod/instances', { address }).catch(() => undefined);
      expect(page?.text.split('\n')[1]).toBe(shown);
      address = page?.address ?? address;
    }
  });

  it.each([
    [SMALL, { cell: '7' }, "Module 'M' has no cell 7."],
    [SMALL, { position: { line: 1, character: 3 } }, 'Put the cursor on a rule first.'],
    [SMALL, { address: { block: 'ruleset R', rule: '9' } }, 'The rule is no longer there'],
    [RULES, {}, 'No module uses rule at line 5'],
  ])('says why there is none (%#)', async (text, params, message) => {
    await expect(editor.open(text).ask('pmod/instances', params)).rejects.toThrow(message);
  });
});
