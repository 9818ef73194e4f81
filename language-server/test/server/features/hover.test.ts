import { describe, expect, it } from 'vitest';
import { ownEditor, sharedEditor } from '../../support/editor';

const editor = sharedEditor();
const RULES = `// Finds neighbors.
ruleset R {
  states s0..s2
  objects a, k
  objects g_j // the target is j
  objects u_j
  0.1: s0 g_i ->min s0
  0.2: s0 g_j ->min s1 a k (u_j) both repl // become the source
  0.3: s0 u_j g_k ->max s1 (g_j) down k | a !k
  1.1: s1 a ->min s2 g_i
}
`;
const MODULE = `module M uses R {
  cells 1, 3, 2
  arcs 1 -> 2 -> 3
  cell 2: s0 g_3 u_i^2
  finally done: all j: distance(j, i) < cellCount
}`;

/** The hover just inside the first `needle`. */
async function markdownAt(needle, text = RULES + MODULE, client = editor) {
  expect(text).toContain(needle.replace('‸', ''));
  const { main } = client.workspace({ 'main.pmod': text.replace(needle.replace('‸', ''), () => needle) });
  return (await main.ask('hover'))?.contents.value;
}
const readable = (markdown) => markdown.replace(/\[([^\]]*)\]\([^)]*\)|\*/g, '$1').split(/ *\n+/);
const linesAt = async (...args) => readable(await markdownAt(...args));

describe('hovering over a rule', () => {
  it('lists its instances as the paper does for rule 0.2, on the label and on the arrow', async () => {
    const expected = [
      '### s₀ gⱼ →min s₁ a k (uⱼ)↕repl',
      'become the source',
      'A cell in s₀ consumes gⱼ, makes a k, sends uⱼ to every neighbor and goes to s₁, once for each j that fits.',
      'Rule 0.2 has priority 2 of 3 in s₀: after 0.1 and before 0.3.',
      '---',
      'Applied once in the run of M, which halts after 2 steps',
      's₀ g₃ →min s₁ a k (u₃)↕repl — σ2, step 1',
      '3 instances in σ1 of M · Show all · Another cell…',
      '~~s₀ g₁ →min s₁ a k (u₁)↕repl~~ — shadowed by 0.1',
      's₀ g₃ →min s₁ a k (u₃)↕repl',
      's₀ g₂ →min s₁ a k (u₂)↕repl',
    ];
    expect(await linesAt('0.‸2')).toEqual(expected);
    expect(await linesAt('g_j -‸>min')).toEqual(expected);
    expect(await markdownAt('0.‸2')).toMatch(/after \[0\.1\]\(file:\S+main\.pmod#L7\)/);
  });

  it('says what guards do, and puts messages without a receiver last', async () => {
    const lines = await linesAt('0.‸3');
    expect(lines[1]).toBe(
      'A cell in s₀ consumes uⱼ gₖ, sends gⱼ to its child k and goes to s₁, as often as it can for each choice of different cells j and k that fits, if it also holds a and has no k.',
    );
    expect(lines.slice(4, 9)).toEqual([
      'Not applied in the run of M, which halts after 2 steps.',
      '6 instances in σ1 of M · Show all · Another cell…',
      's₀ u₁ g₂ →max s₁ (g₁)↓₂ \\| a ¬k',
      's₀ u₃ g₂ →max s₁ (g₃)↓₂ \\| a ¬k',
      's₀ u₁ g₃ →max s₁ (g₁)↓₃ \\| a ¬k — no receiver: σ3 is not a child',
    ]);
  });

  it('shows a dozen of ten billion instances, with the total', async () => {
    const lines = await linesAt('0.‸3', `${RULES}module M uses R { arcs ring(100000) }`);
    expect(lines[5]).toMatch(/^9,999,900,000 instances in σ1 of M/);
    expect(lines.slice(18)).toEqual(['… and 9,999,899,988 more']);
  });

  it('gives the steps of a run that never halts, as far as it is followed', async () => {
    const text = 'module M { states s; objects a; 1: s a ->min s a; cells 1..10; cell *: s a }';
    const lines = await linesAt('‸1:', text);
    expect(lines.slice(4, 6)).toEqual([
      'Applied 20,000 times in the start of the run of M, up to somewhere in step 2,001',
      's a →min s a — σ1, steps 1, 2, 3, 4, 5 and 1,995 more',
    ]);
    expect(lines[13]).toBe('… and 4,000 more applications');
  });

  it('takes the first module whose run applies the rule, and runs none with an error', async () => {
    const idle = 'module Idle uses R { cells 1 }\n';
    expect(await markdownAt('0.‸2', RULES + idle + MODULE)).toContain('**Applied once** in the run of M');
    expect(await markdownAt('0.‸2', RULES + MODULE.replace('g_3', 'g_9'))).not.toContain('pplied');
  });

  it('says that the run fails', async () => {
    const text = 'module M { states s; objects a; 1: s a ->max s a^1000000; cells 1; cell 1: s a }';
    expect(await markdownAt('‸1:', text)).toContain('which fails in step 3');
  });

  it('shows the general form without a module', async () => {
    expect((await linesAt('0.‸3', RULES)).at(-1)).toBe(
      'No module uses this rule. In a module of n cells it has n(n − 1) instances in each cell: one for each choice of different cells j and k.',
    );
  });

  it('finds the module in a file that imports the rule, and a cell that has it', async () => {
    const user = `import "lib.pmod"\nmodule N { states t; cells 1, hub; cell hub uses R }`;
    const { main } = editor.workspace({ 'lib.pmod': RULES.replace('1.1', '1‸.1'), 'sub/../user.pmod': user });
    expect(readable((await main.ask('hover')).contents.value).at(-2)).toMatch(/^1 instance in σ hub of N/);
  });

  it('shows the inherited rule that a label names', async () => {
    expect((await linesAt('rule 1.‸1', `${RULES}ruleset D extends R { drop rule 1.1 }`))[0]).toBe(
      '### s₁ a →min s₂ gᵢ',
    );
  });

  it('links to no command for a client that has none', async () => {
    const bare = await ownEditor({ initializationOptions: { commands: false } });
    expect(await markdownAt('0.‸2', RULES + MODULE, bare)).not.toContain('command:');
    expect(await bare.open(RULES + MODULE).ask('codeLens')).toEqual([]);
  });
});

describe('hovering over a name', () => {
  it.each([
    [
      's0 ‸g_3',
      [
        'objects g_j',
        '```',
        'the target is j',
        'Made by: 1.1',
        'Sent by: 0.3',
        'Consumed by: 0.1, 0.2 and 0.3',
      ],
    ],
    ['!‸k', ['objects k', '```', 'Made by: 0.2', 'Inhibits: 0.3']],
    [
      '1.1: ‸s1',
      ['states s1', '```', 'In from: s₀ (0.2 and 0.3)', 'Out to: s₂ (1.1)', '1 rule', '1.1: s₁ a →min s₂ gᵢ'],
    ],
    [
      '-> ‸2',
      [
        'cell 2',
        '```',
        'Parents: σ1',
        'Children: σ3',
        'Starts: in s₀, with g₃ u₂²',
        'Rules: R',
        'Cell order: 3 of 3',
      ],
    ],
    ['uses ‸R', ['ruleset R', '```', 'Finds neighbors.', '3 states, 4 objects, 4 rules']],
  ])('%s', async (needle, expected) => {
    expect((await linesAt(needle)).slice(1)).toEqual(expected);
  });

  it.each([
    ['both ‸repl', 'gets a copy'],
    ['‸down', 'To children'],
    ['g_‸i', 'own ID'],
    ['g_‸k', 'never that of another variable'],
    ['‸distance', 'fewest arcs'],
    ['‸cellCount', 'number of cells'],
    ['‸all j', 'every cell'],
    ['‸done', 'every halting configuration'],
    ['‸arcs', 'parents to children'],
  ])('%s', async (needle, expected) => {
    expect(await markdownAt(needle)).toContain(expected);
  });

  it('shows nothing in a comment', async () => {
    expect(await markdownAt('the ‸source')).toBeUndefined();
  });
});

it("keeps the user's text as text", async () => {
  const text = '[x](command:pmod.run) <b>*b*</b> `c` | www.example.org https://example.org $(bug)';
  const escaped =
    '\\[x\\](command\\:pmod.run) \\<b\\>\\*b\\*\\</b\\> \\`c\\` \\| www\\.example.org https\\://example.org \\$(bug)';
  const source = `module M {\nstates s; objects n_j\n1: s n_j ->min s // ${text}\ncells "${text}\`\`\`"\n}`;
  const rule = await markdownAt('‸1:', source);
  expect(rule.split(escaped)).toHaveLength(4);
  expect(rule.match(/(?<!\\)\]\(command:[\w.]+/g)).toEqual(Array(2).fill('](command:pmod.showInstances'));
  expect(await markdownAt('cells ‸"', source)).toMatch(/^````pmod\n.*\n````\n/);
});

describe('a hover does little work', () => {
  const withRule = (body) => `module M {\nstates s0, s1\nobjects a, n_j, x(), c(), e()\n${body}\n}`;

  it.each([
    ['s0 x(X) c(N) ->1 s0 x(X e(N)) c(N 1)\ncells 1\ncell 1: s0 x() c()', /somewhere in step \d{3}\b/],
    ['s0 ->min s0 (n_j) both repl\narcs complete(1000)', /somewhere in step 1\b/],
    ['s0 a ->min s1\narcs grid(1000, 1000)', /M is too large for a hover to run/],
  ])('%s', async (body, expected) => {
    expect(await markdownAt('-‸>', withRule(body))).toMatch(expected);
  });
});
