// One busy cell with few different objects, several copies of each, and rules that are all about those same objects.
// So instances take, keep and inhibit each other's copies, which those of rules drawn more freely seldom do.
import { Random } from '#engine/random';
import { errorsOf, loadText } from '#language-server/language/loading/load';

const MODES = 'min min max min.min min.max min.max max.min max.max 1 + + + + +'.split(' ');

/**
 * What a module is mostly about: the cell's objects, and how many pairs of braces and objects a left side has. With
 * `hasKeys`, a promoter that nothing takes gives the instances, and each is inhibited by another object.
 */
const THEMES = [
  { shapes: ['v'], pairs: [0], taken: [1, 1, 2] },
  { shapes: ['v', 'v', 'n', 'a'], pairs: [0], taken: [1, 1, 2] },
  { shapes: ['v', 'v', 'a'], pairs: [1, 1, 1, 2], taken: [0, 0, 1] },
  { shapes: ['r'], pairs: [1, 2, 2, 2, 2], taken: [0] },
  { shapes: ['v'], pairs: [0, 1, 1], taken: [0, 0, 1], hasKeys: true },
];

export const rivalText = (rules, contents) => `module Rivals {
  states s0, s1; objects a, b, n_j, k(), v(), r()(), hit()
  ${rules.join('\n  ')}
  arcs 1 -> 2, 1 -> 3; cells 1..3
  cell 1: s0 ${contents}
  cell *: s1
}`;

function randomText(seed) {
  const random = new Random(seed);
  const any = (...items) => items[random.below(items.length)];
  const several = (counts, make) => Array.from({ length: any(...counts) }, make);
  const { shapes, pairs: pairCounts, taken, hasKeys } = THEMES[seed % THEMES.length];
  const ground = () => any('', '1', '1', '1', '2', '2', '4', hasKeys ? '3' : '1 a');
  const held = several([2, 3, 3], (_, at) => {
    const name = at === 0 ? shapes[0] : any(...shapes);
    return { name, parts: several([{ v: 1, r: 2 }[name] ?? 0], ground) };
  });
  const written = ({ name, parts }, cell, part) =>
    (name === 'n' ? `n_${cell}` : name) + parts.map((it, at) => part(it, at)).join('');
  const loosened = (part) => `(${any(part, part, 'X', 'X', 'Y', '_', part ? any('X 1', '1 _', '') : 'X')})`;
  const pattern = () => written(any(...held), any('j', 'j', 'k'), loosened);
  const pair = (_, place) => {
    const target = any(...held.filter(({ parts }) => parts.length > 0));
    const curly = any(place, place, place, place + 1) % target.parts.length;
    return written(target, '', (part, at) => (at === curly ? '{}' : any('{}', '()', '()', loosened(part))));
  };

  const rule = (_, place) => {
    const [pairs, left] = [several(pairCounts, pair), several(taken, pattern)];
    const promoters = several(pairs.length > 1 ? [0, 0, 0, 1] : [0, 1, 1, 1, 2], pattern);
    if (hasKeys) promoters.splice(0, 2, 'k(X)');
    const bound = [...left, ...promoters, ...pairs].join().match(/[XY]/g) ?? [];
    const value = () => any('', '1', ...bound, ...bound);
    const filled = (contents) => pairs.map((it) => it.replaceAll('{}', () => `{${contents()}}`));
    const made = () => any(`hit(${place})`, `hit(${value()})`, `hit(${value()})`);
    const inhibiting = () => any(pattern(), pattern().replace(/[XY]/, '$& 1'));
    const guards = several([0, 0, 0, 1], () =>
      any(`!${inhibiting()}`, `!(${inhibiting()} ${inhibiting()})`, `(${value() || 0} <= 1)`),
    );
    if (hasKeys) guards.push(any('!v(X)', '!v(X)', '!(v(X)^2)'));
    return [
      's0',
      ...left,
      ...filled(() => any('', '1', '1', '1', '1', '1', value())),
      `->${any(...MODES)} ${any('s1', 's1', 's1', 's1', 's0')}`,
      ...filled(() => any('', '', 'b', value())),
      ...several([0, 1, 1], made),
      ...several([0, 0, 1], () => `(${made()}) down ${any('one', 'one', 'one', 'spread', 'repl')}`),
      promoters.length + guards.length > 0 ? '|' : '',
      ...promoters,
      ...guards,
    ].join(' ');
  };

  const contents = held.map(
    (it) =>
      `${written(it, any(2, 3), (part) => `(${part})`)}^${hasKeys ? any(1, 1, 1, 3) : any(1, 1, 2, 2, 3)}`,
  );
  if (hasKeys) contents.push(`k(${held[0].parts})`, `k(${any(5, held[1].parts)})`);
  return `// ${seed}\n${rivalText(several([1, 1, 1, 2], rule), contents.join(' '))}`;
}

/** The valid ones among so many, each with its text. Only cell 1 ever moves. */
export async function* rivalModules(count) {
  for (let seed = 0; seed < count; seed++) {
    const text = randomText(seed);
    const loaded = await loadText(text, {}, { warnings: false });
    if (errorsOf(loaded).length === 0) yield { module: loaded.modules[0], text, seed };
  }
}
