import { describe, expect, it } from 'vitest';
import { edited, sharedEditor } from '../../support/editor';

const editor = sharedEditor();

async function renamed(text, newName) {
  const document = editor.open(text);
  return edited(document.text, (await document.ask('rename', { newName })).changes[document.uri]);
}

describe('rename', () => {
  it('reaches every file that can see the name, open or not, and no other', async () => {
    const files = {
      'main.pmod':
        'import "lib.pmod"\nmodule M uses R { cells 1; cell 1: s ‸n_1; always p: #n_* < 2 and acyclic(n) }',
      'lib.pmod': 'ruleset R { states s, n; objects n_j; s n_n ->min n (n_i) up n | !n_* }',
      'deep/other.pmod': 'import "../main.pmod"\nruleset D extends R { s n_j ->max s } // n',
      'unrelated.pmod': 'ruleset R { states s; objects n_j }',
    };
    const { main, nameOf } = editor.workspace(files);
    const { changes } = await main.ask('rename', { newName: 'next' });
    expect(Object.keys(changes)).toContain(main.uri);
    const after = Object.entries(changes).map(([uri, edits]) => [
      nameOf(uri),
      edited(files[nameOf(uri)].replace('‸', ''), edits),
    ]);
    expect(Object.fromEntries(after)).toEqual({
      'main.pmod':
        'import "lib.pmod"\nmodule M uses R { cells 1; cell 1: s next_1; always p: #next_* < 2 and acyclic(next) }',
      'lib.pmod': 'ruleset R { states s, n; objects next_j; s next_n ->min n (next_i) up n | !next_* }',
      'deep/other.pmod': 'import "../main.pmod"\nruleset D extends R { s next_j ->max s } // n',
    });
  });

  it('reaches the files beside one that is outside any workspace', async () => {
    const files = {
      'lib.pmod': 'ruleset ‸R {}',
      'user.pmod': 'import "lib.pmod"; module M uses R { cells 1 }',
    };
    const { main, nameOf } = editor.workspace(files, { listed: false });
    expect(Object.keys((await main.ask('rename', { newName: 'Q' })).changes).map(nameOf)).toEqual([
      'lib.pmod',
      'user.pmod',
    ]);
  });

  it.each([
    [
      'a variable, in its own rule',
      'ruleset R { states s; objects j_j; s j_‸j ->min s (j_j) up j; s j_j ->min s }',
      'h',
      'ruleset R { states s; objects j_j; s j_h ->min s (j_h) up h; s j_j ->min s }',
    ],
    [
      'a state, in any spelling, out of its ranges',
      'ruleset R { states s0..s4; s_‸2 ->min s_{2} }\nruleset D extends R { drop state s2..s3 }',
      'idle',
      'ruleset R { states s0..s1, idle, s3..s4; idle ->min idle }\nruleset D extends R { drop state idle, s3 }',
    ],
    [
      'a label',
      'ruleset R { states s; ‸1: s ->min s }\nruleset D extends R { replace 1: s ->min s; 0 before 1: s ->min s }',
      '7.3b',
      'ruleset R { states s; 7.3b: s ->min s }\nruleset D extends R { replace 7.3b: s ->min s; 0 before 7.3b: s ->min s }',
    ],
    [
      'a cell, quoted where a name is a variable',
      'module M { states s; objects a, n_j; s n_2a ->min s; cells 1..3; arcs 1 -> ‸2; cell 1..2: s n_2a; always p: #a@2 < 2 }',
      'hub',
      'module M { states s; objects a, n_j; s n_"hub" a ->min s; cells 1, hub, 3; arcs 1 -> hub; cell 1, hub: s n_hub a; always p: #a@"hub" < 2 }',
    ],
    [
      'a pick',
      'check C { states s; objects g_j; graphs up to 3 cells; pick ‸t; cell t: s g_t; finally p: #g_t@t == 1 }',
      'u',
      'check C { states s; objects g_j; graphs up to 3 cells; pick u; cell u: s g_u; finally p: #g_u@u == 1 }',
    ],
    [
      'an object that two rule sets of a module exchange',
      'ruleset A { states s; objects ‸a }\nruleset B { states s; objects a }\nruleset C { objects a }\nmodule M uses A { cells 1; cell 1 uses B }',
      'b',
      'ruleset A { states s; objects b }\nruleset B { states s; objects b }\nruleset C { objects a }\nmodule M uses A { cells 1; cell 1 uses B }',
    ],
  ])('renames %s', async (_, text, newName, expected) => {
    expect(await renamed(text, newName)).toBe(expected);
  });

  it.each([
    ['ruleset R { objects ‸a }', 'a b', 'is no name'],
    ['ruleset R { objects ‸a }', 'nⱼ', 'is no name'],
    ['ruleset R { objects ‸a }', 'cells', 'starts a statement'],
    ['ruleset R { objects ‸a }\nruleset D extends R { objects b }', 'b', "already taken in 'D'"],
    ['ruleset R { states ‸t, s0 }', 's_0', 'already taken'],
    ['ruleset ‸R {}; ruleset Q {}', 'Q', 'already taken'],
    ['ruleset R { states s; objects e_{j,k}; s e_{‸j,k} ->min s }', 'k', 'already has a meaning'],
    ['ruleset R { states s; objects n_j; s n_‸j ->min s }', 'i', 'already has a meaning'],
    ['module M { states s; cells 1; always p: all ‸j: some k: j == k }', 'k', 'already has a meaning'],
    ['module M { states ‸s; cells 1; always p: state == s }', 'step', 'already has a meaning'],
    ['ruleset R { states s; objects ‸a\ns a -> s\n}', 'b', 'mend the syntax error at line 2'],
    ['ruleset R { states s; objects ‸a\ns ->min s\n| a\n| ?\n}', 'b', 'mend the syntax error at line 2'],
    ['module M { states s; arcs ring(3); cell ‸2: s }', 'hub', 'from a generator'],
    ['module M { states s; cells 1, ‸2; always p: neighbor(1, 2) }', 'hub', 'may mean the cell'],
    [
      'ruleset R { states s; s ->min s () up 2 }\nmodule M uses R { cells 1, ‸2 }',
      'hub',
      'other modules may use',
    ],
  ])('refuses %j → %s', async (text, newName, reason) => {
    await expect(renamed(text, newName)).rejects.toThrow(reason);
  });

  it('starts from the name at the cursor, and from nothing on a keyword', async () => {
    const document = editor.open('ruleset R { states s_{‸0} }');
    const { range, placeholder } = await document.ask('prepareRename');
    expect([document.textOf(range), placeholder]).toEqual(['s_{0}', 's0']);
    expect(await editor.open('rule‸set R {}').ask('prepareRename')).toBeNull();
  });
});
