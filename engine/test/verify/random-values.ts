// Random claims about the values in terms, each as text and as a function that reads the manual literally. A function
// takes `{ configuration, first, ids, bound }`, where `bound` has the cells and multisets of the names in scope.
import { parsed } from '../expressions/support';
import { includes, UNIT } from '../support/reference-objects';
import { waysToMatch } from '../support/reference-terms';
import { exact, NoValue } from './random-claims';

function noValue(): never {
  throw new NoValue();
}

const FOLDS = {
  all: (found) => found.every(({ value }) => value),
  some: (found) => found.some(({ value }) => value),
  sum: (found) => exact(found.reduce((sum, { value, copies }) => sum + value * copies, 0)),
  min: (found) => (found.length > 0 ? Math.min(...found.map(({ value }) => value)) : noValue()),
  max: (found) => (found.length > 0 ? Math.max(...found.map(({ value }) => value)) : noValue()),
};
const OPERATIONS = {
  '+': (a, b) => exact(a + b),
  '-': (a, b) => exact(a - b),
  '/': (a, b) => exact(Math.floor(a / b) + 0),
  '<': (a, b) => a < b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
};

/** A `result` line does not see the variables of the claim that names it. */
const withoutValues = (at) => ({
  ...at,
  bound: Object.fromEntries(Object.entries(at.bound).filter(([name]) => !/^[XYZ]$/.test(name))),
});

/** In a shape, each `?` becomes a variable or `_`, and each `$` a cell or `*`. `result` is a number's function. */
export function randomValues(random, shapes, result?) {
  const any = (...items) => items[random.below(items.length)];

  const terms = ({ cells, values }) => {
    const text = any(...shapes)
      .replace(/\?/g, () => any('X', 'X', 'Y', 'Z', '_', ...values))
      .replace(/\$/g, () => any('*', '*', ...cells));
    const [{ object }, cell] = [parsed(`#${text}`), any(...cells)];
    const own = [...new Set(text.match(/[XYZ]/g))];
    const matches = ({ configuration, bound }) =>
      Object.entries(configuration[bound[cell]].objects).map(([key, copies]) => ({
        copies,
        ways: waysToMatch(object, key, bound),
      }));
    return { text: cell === 'i' ? text : `${text}@${cell}`, own, matches };
  };
  const overTerms = (quantifier, body, scope, depth) => {
    const { text, own, matches } = terms(scope);
    const [inner, of] = body({ ...scope, values: [...scope.values, ...own] }, depth - 1);
    const outer = (way) => Object.fromEntries(Object.entries(way).filter(([name]) => !/^[_*]/.test(name)));
    const found = (at) =>
      matches(at).flatMap(({ copies, ways }) =>
        ways.map((way) => ({ copies, value: of({ ...at, bound: outer(way) }) })),
      );
    return [`(${quantifier} ${text}: ${inner})`, (at) => FOLDS[quantifier](found(at))];
  };
  const initially = (body, scope, depth) => {
    const [text, of] = body({ ...scope, isFirst: true }, depth - 1);
    return [`initially(${text})`, (at) => of({ ...at, configuration: at.first })];
  };
  const operation = (operator, scope, depth) => {
    const [[a, left], [b, right]] = [number(scope, depth - 1), number(scope, depth - 1)];
    // Adding 0 makes a number of a variable, which `==` would compare as a multiset.
    return [
      `(${operator === '==' ? `${a} + 0` : a} ${operator} ${operator === '==' ? `${b} + 0` : b})`,
      (at) => OPERATIONS[operator](left(at), right(at)),
    ];
  };

  const number = (scope, depth) => {
    const constant = (value = any(0, 1, 2, 3)) => [`${value}`, () => value];
    const variable = (name = any(...scope.values)) =>
      name
        ? [
            name,
            ({ bound }) =>
              Object.keys(bound[name]).some((key) => key !== UNIT) ? noValue() : (bound[name][UNIT] ?? 0),
          ]
        : constant();
    const count = () => {
      const { text, matches } = terms(scope);
      return [
        `#${text}`,
        (at) => matches(at).reduce((sum, { copies, ways }) => sum + (ways.length > 0 ? copies : 0), 0),
      ];
    };
    const power = () => {
      const [[a, base], [b, exponent]] = [
        number(scope, depth - 1),
        any(
          () => number(scope, depth - 1),
          () => constant(33),
        )(),
      ];
      const of = (x, y) =>
        y < 0 || (Math.abs(x) > 1 && y > 60) ? noValue() : exact(Number(BigInt(x) ** BigInt(y)));
      return [`pow(${a}, ${b})`, (at) => of(base(at), exponent(at))];
    };
    const leaves = [
      constant,
      variable,
      variable,
      count,
      ...(result && !scope.isFirst ? [() => ['result', (at) => result(withoutValues(at))]] : []),
    ];
    if (depth <= 0) return any(...leaves)();
    return any(
      any(...leaves),
      power,
      () => operation(any('+', '-', '/'), scope, depth),
      () => overTerms('sum', number, scope, depth),
      () => overTerms(any('sum', 'min', 'max'), number, scope, depth),
      () => initially(number, scope, depth),
    )();
  };

  const condition = (scope, depth) => {
    const compared = () => operation(any('<', '>=', '=='), scope, depth);
    const alike = () => {
      const [a, b, operator] = [any(...scope.values), any(...scope.values), any('==', '!=')];
      const areEqual = ({ bound }) => includes(bound[a], bound[b]) && includes(bound[b], bound[a]);
      return a ? [`(${a} ${operator} ${b})`, (at) => areEqual(at) === (operator === '==')] : compared();
    };
    const overCells = () => {
      const [quantifier, name] = [any('all', 'some'), `k${depth}`];
      const [text, of] = overTerms(any('all', 'some'), condition, { ...scope, cells: [name] }, depth);
      const holdsIn = (at) => (id) => of({ ...at, bound: { ...at.bound, [name]: id } });
      return [
        `(${quantifier} ${name}: ${text})`,
        (at) => at.ids[quantifier === 'all' ? 'every' : 'some'](holdsIn(at)),
      ];
    };
    const implied = () => {
      const [[a, left], [b, right]] = [condition(scope, depth - 1), condition(scope, depth - 1)];
      return [`(${a} implies ${b})`, (at) => !left(at) || right(at)];
    };
    if (depth <= 0) return any(compared, alike)();
    return any(
      compared,
      overCells,
      implied,
      () => overTerms(any('all', 'some'), condition, scope, depth),
      () => initially(condition, scope, depth),
    )();
  };

  return {
    number: (cells, depth) => number({ cells, values: [] }, depth),
    condition: (cells, depth) => condition({ cells, values: [] }, depth),
  };
}
