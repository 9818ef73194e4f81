// One busy cell with few different objects, several copies of each, and rules that are all about those same objects.
// So instances take, keep and inhibit each other's copies, which those of rules drawn more freely seldom do.
import { Random } from '#engine/random';
import { errorsOf, loadText } from '#language-server/language/loading/load';

const MODES = ['min', 'max', 'min.min', 'min.max', 'max.min', 'max.max', '1', '+', '+', '+', '+', 'min.max'];

function rivalText(seed) {
  const random = new Random(seed);
  const any = (...items) => items[random.below(items.length)];
  const several = (counts, make) => Array.from({ length: any(...counts) }, make);
  const shapes = any(['v'], ['v', 'a'], ['v', 'a'], ['r'], ['r'], ['r', 'v', 'a'], ['v', 'n', 'a']);
  const object = (part, cell) =>
    ({ a: 'a', n: `n_${cell()}`, v: `v(${part()})`, r: `r(${part()})(${part()})` })[any(...shapes)];
  const ground = () => any('', '', '1', '1', '1', '2', '2', '1 a');
  const open = () => any('', '1', 'X', 'X', 'X', 'Y', 'X 1', '_', '1 _');
  const pattern = () => object(open, () => any('j', 'j', 'k', '2'));

  const rule = (_, place) => {
    const promoters = several([0, 0, 1, 1, 2], pattern);
    const pairs = several(shapes.includes('r') ? [0, 1, 2, 2, 2] : [0, 0, 0, 1, 1, 2], () =>
      shapes.includes('r') ? any(`r{}(${open()})`, `r(${open()}){}`, 'r{}()', 'r(){}', 'r{}{}') : 'v{}',
    );
    const left = several(pairs.length > 0 ? [0, 0, 0, 1] : [0, 1, 1, 1, 1, 2], pattern);
    const bound = [...left, ...promoters, ...pairs].join().match(/[XY]/g) ?? [];
    const value = () => any('', '1', ...bound, ...bound);
    const filled = (contents) => pairs.map((pair) => pair.replaceAll('{}', () => `{${contents()}}`));
    const made = () => any(`hit(${place})`, `hit(${value()})`, `hit(${value()})`);
    const guards = several([0, 0, 0, 1], () =>
      any(`!${pattern()}`, `!${pattern()}`, `!(${pattern()} ${pattern()})`, `(${value() || 0} <= 1)`),
    );
    return [
      's0',
      ...left,
      ...filled(() => any('', '1', '1', '1', '1', 'a', value())),
      `->${any(...MODES)} ${any('s1', 's1', 's1', 's1', 's0')}`,
      ...filled(() => any('', '', 'b', value())),
      ...several([0, 1, 1], made),
      ...several([0, 0, 0, 1], () => `(${made()}) down ${any('one', 'one', 'spread', 'repl')}`),
      promoters.length + guards.length > 0 ? '|' : '',
      ...promoters,
      ...guards,
    ].join(' ');
  };

  const contents = several([2, 3, 3], () => `${object(ground, () => any(2, 3))}^${any(1, 1, 2, 2, 3)}`);
  return `module Rivals { // ${seed}
  states s0, s1; objects a, b, n_j, v(), r()(), hit()
  ${several([1, 1, 2], rule).join('\n  ')}
  arcs 1 -> 2, 1 -> 3; cells 1..3
  cell 1: s0 ${contents.join(' ')}
  cell *: s1
}`;
}

/** The valid ones among so many, each with its text. Only cell 1 ever moves. */
export async function* rivalModules(count) {
  for (let seed = 0; seed < count; seed++) {
    const text = rivalText(seed);
    const loaded = await loadText(text, {}, { warnings: false });
    if (errorsOf(loaded).length === 0) yield { module: loaded.modules[0], text, seed };
  }
}
