// Random conditions, each as text and as a function that reads the manual literally. Many have no value in some cells,
// so that it matters where a quantifier stops.
export class NoValue extends Error {}

export function exact(value) {
  if (!Number.isSafeInteger(value)) throw new NoValue();
  return value;
}

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.floor(a / b),
  '%': (a, b) => a - b * Math.floor(a / b),
};
const COUNTED = [
  ['a', /^a$/],
  ['b', /^b$/],
  ['b', /^b$/],
  ['t(_)', /^t\(/],
  ['c_*', /^c_/],
];
const COMPARISONS = { '==': (a, b) => a === b, '!=': (a, b) => a !== b, '<': (a, b) => a < b };
const CONNECTIVES = {
  and: (a, b) => (at) => a(at) && b(at),
  or: (a, b) => (at) => a(at) || b(at),
  implies: (a, b) => (at) => !a(at) || b(at),
};

const neighborsOf = ({ ids, isArc }, id) => ids.filter((other) => isArc(id, other) || isArc(other, id));

function diameterOf(at) {
  let balls = at.ids.map((id) => [id]);
  for (let radius = 0; radius < at.ids.length; radius++) {
    if (balls.every((ball) => ball.length === at.ids.length)) return radius;
    balls = balls.map((ball) => [...new Set(ball.flatMap((id) => [id, ...neighborsOf(at, id)]))]);
  }
  throw new NoValue();
}

/**
 * `names` stand for cells. A function takes `{ configuration, ids, isArc, bound }`, where `bound` gives the ID for
 * each name, and throws `NoValue`. `counters` are names such as `messages`; with any, it takes their values too, and the
 * IDs of the `crashed` cells.
 */
export function randomClaim(random, names, counters = []) {
  const any = (...items) => items[random.below(items.length)];
  const mostly = any(...COUNTED);
  const constant = (value) => [`${value}`, () => value];
  const count = (cell) => {
    const [written, pattern] = any(mostly, mostly, mostly, any(...COUNTED));
    const objectsOf = ({ configuration, bound }) => Object.entries(configuration[bound[cell]].objects);
    return [
      `#${written}@${cell}`,
      (at) => objectsOf(at).reduce((sum, [key, copies]) => sum + (pattern.test(key) ? copies : 0), 0),
    ];
  };
  const apply = ([a, left], operator, [b, right]) => [
    `(${a} ${operator} ${b})`,
    (at) => exact(ARITHMETIC[operator](left(at), right(at))),
  ];
  const within = (at, name) => at.ids.map((id) => ({ ...at, bound: { ...at.bound, [name]: id } }));
  const sum = () => {
    const [text, of] = apply(
      apply(constant(2), '-', apply(constant(3), '*', count('m'))),
      '*',
      constant(2 ** 51),
    );
    return [`(sum m: ${text})`, (at) => within(at, 'm').reduce((total, it) => exact(total + of(it)), 0)];
  };
  const overCells = () => {
    const [quantifier, [text, of]] = [
      any('min', 'max', 'count'),
      any(count('m'), apply(constant(1), '/', count('m'))),
    ];
    const values = (at) => within(at, 'm').map(of);
    return quantifier === 'count'
      ? [`(count m: (${text} == 1))`, (at) => values(at).filter((value) => value === 1).length]
      : [`(${quantifier} m: ${text})`, (at) => Math[quantifier](...values(at))];
  };
  const measure = (cell, counter = any(...counters, undefined)) =>
    counter
      ? [counter, (at) => at[counter]]
      : any([`degree(${cell})`, (at) => neighborsOf(at, at.bound[cell]).length], ['diameter', diameterOf]);
  const number = (cell) =>
    any(
      overCells,
      () => apply(measure(cell), '-', any(constant(1), count(cell))),
      () => count(cell),
      () => apply(constant(1), any('/', '%'), count(cell)),
      () => apply(constant(1), '/', apply(constant(1), '-', count(cell))),
      () => apply(apply(constant(2), '-', count(cell)), '*', constant(2 ** 52)),
      () => apply(apply(constant(1), '+', count(cell)), '*', constant(2 ** 52)),
      () => apply(count(cell), '+', any(sum, () => count(any(...names)))()),
    )();
  const atom = (cell, others) => {
    const other = any(...others);
    const compared = () => {
      const [[text, of], operator, bound] = [number(cell), any('==', '!=', '<'), any(0, 1, 1)];
      return [`${text} ${operator} ${bound}`, (at) => COMPARISONS[operator](of(at), bound)];
    };
    const joined = ({ isArc, bound }, from, to) => isArc(bound[from], bound[to]);
    return any(
      compared,
      compared,
      compared,
      compared,
      () => [`state@${cell} == s0`, (at) => at.configuration[at.bound[cell]].state === 's0'],
      ...counters
        .slice(0, 1)
        .map(() => () => [`crashed@${cell}`, (at) => at.crashed.includes(at.bound[cell])]),
      () => [`${cell} == ${other}`, ({ bound }) => bound[cell] === bound[other]],
      () => [`neighbor(${cell}, ${other})`, (at) => joined(at, cell, other) || joined(at, other, cell)],
      any(compared, () => [`parent(${cell}, ${other})`, (at) => joined(at, cell, other)]),
    )();
  };
  const quantified = ([cell, ...unused], others) => {
    let [text, of] = atom(cell, others);
    if (random.below(3) === 0) {
      const isNested = unused.length > 0 && random.below(3) === 0;
      const [more, ofMore] = isNested ? quantified(unused, [cell, ...others]) : atom(cell, others);
      const connective = any('and', 'or', 'implies');
      [text, of] = [`${text} ${connective} ${more}`, CONNECTIVES[connective](of, ofMore)];
    }
    const quantifier = any('all', 'some');
    if (random.below(2) === 0) {
      const connective = quantifier === 'all' ? 'implies' : 'and';
      const isOther = ({ bound }) => bound[cell] !== bound[names[0]];
      [text, of] = [`${cell} != ${names[0]} ${connective} (${text})`, CONNECTIVES[connective](isOther, of)];
    }
    return [
      `(${quantifier} ${cell}: ${text})`,
      (at) => within(at, cell)[quantifier === 'all' ? 'every' : 'some'](of),
    ];
  };
  const [text, of] = quantified(['j', 'k'], names);
  return any([text, of], [`not ${text}`, (at) => !of(at)], [`${text} or 0 == 0`, (at) => of(at) || true]);
}
