import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LineMap } from '../../src/launch/line-map';

const linesIn = (before, after) => {
  const map = new LineMap(before.join('\n'), after.join('\r\n'));
  return before.map((_, line) => map.lineOf(line));
};

it('follows lines that are pushed down, moved or repeated, and loses those that are changed', () => {
  expect(linesIn(['a', 'b', 'c'], ['c', '', 'a', 'b b'])).toEqual([2, undefined, 0]);
  expect(linesIn(['M {', 'r', '}', 'N {', 'r', '}'], ['N {', 'r', '}'])).toEqual([
    undefined,
    undefined,
    undefined,
    0,
    1,
    2,
  ]);
});

it('takes comments and layout for no change, but not what only looks like a comment', () => {
  const changesCode = (after) => new LineMap('cells "a//b", c', after).changesCode;
  expect(changesCode('/* one\ntwo */\n  cells  "a//b", c // three')).toBe(false);
  expect(changesCode('cells "a//x", c')).toBe(true);
  expect(changesCode('cells "a//b" ,c')).toBe(false);
  expect(new LineMap('cells "a b"', 'cells "a  b"').changesCode).toBe(true);
  expect(changesCode('// cells "a//b", c')).toBe(true);
});

it('never pairs lines that differ, and pairs all if only blank lines and comments are added', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', 'd', '}'), { maxLength: 12 });
  const property = fc.property(lines, lines, fc.nat(12), (before, after, at) => {
    const paired = linesIn(before, after).flatMap((now, old) => (now === undefined ? [] : [[old, now]]));
    for (const [old, now] of paired) expect(after[now]).toBe(before[old]);
    expect(new Set(paired.map(([, now]) => now)).size).toBe(paired.length);
    expect(linesIn(before, before.toSpliced(at, 0, '', '// new'))).toEqual(
      before.map((_, old) => (old < at ? old : old + 2)),
    );
  });
  fc.assert(property, { seed: 1 });
});
