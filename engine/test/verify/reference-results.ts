// Result lines, each with a function that reads it off a configuration of the reference interpreter.

/** A result that cannot be evaluated. */
export const NO_VALUE = 'no value';

const countIn = ({ objects }, pattern) =>
  Object.entries(objects).reduce((sum, [key, count]) => sum + (pattern.test(key) ? count : 0), 0);

const cellsText = (cells, textOf) =>
  Object.entries(cells)
    .map(([id, cell]) => [id, textOf(cell, id).sort().join(' ')])
    .filter(([, text]) => text)
    .map(([id, text]) => (Object.keys(cells).length > 1 ? `${id}: ${text}` : text))
    .join('; ') || 'λ';

const objectsIn = ({ objects }, isKept = (_) => true) =>
  Object.entries(objects).flatMap(([key, count]) =>
    isKept(key) ? key + (count > 1 ? `^${count}` : '') : [],
  );

const objects = (isKept) => (cells) =>
  cellsText(cells, (cell, id) => objectsIn(cell, (key) => isKept(key, id)));

/** For rules that declare `a`, `b` and a subscripted `sub`, and perhaps a `term` of one part. */
export function resultLines(sub, term?) {
  const sum = (cells, pattern) =>
    Object.values(cells).reduce((total, cell) => total + countIn(cell, pattern), 0);
  const ofTerms = (key) => key.startsWith(`${term}(`) && wordsOf(key.replaceAll(')(', ') (')).length === 1;
  return [
    ['', (cells) => cellsText(cells, (cell) => [cell.state, ...objectsIn(cell)])],
    ['result objects b', objects((key) => key === 'b')],
    [`result objects ${sub}_*, a`, objects((key) => key === 'a' || key.startsWith(`${sub}_`))],
    [`result objects ${sub}_1`, objects((key) => key === `${sub}_1`)],
    [`result objects ${sub}_i`, objects((key, id) => key === `${sub}_${id}`)],
    ...(term ? [[`result objects ${term}(_)`, objects(ofTerms)]] : []),
    ['result #b@1 - #a@1', (cells) => countIn(cells[1], /^b$/) - countIn(cells[1], /^a$/)],
    ['result sum j: #b@j', (cells) => sum(cells, /^b$/)],
    ['result 6 / (1 - #b@1) * 0', (cells) => (countIn(cells[1], /^b$/) === 1 ? NO_VALUE : 0)],
    ['result step % 2', (_, step) => step % 2],
  ];
}

/** Splits at the spaces outside brackets. */
function wordsOf(text) {
  const words = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ' ' && depth === 0) words.push('');
    else words[words.length - 1] += character;
  }
  return words;
}

/** With the words of each cell in the order that the functions above give them. */
export function plainResult(value) {
  if (typeof value === 'number') return value;
  const plainCell = (text) =>
    text.replace(/^(\d+: )?(.*)$/, (_, id = '', rest) => id + wordsOf(rest).sort().join(' '));
  return value.split('; ').map(plainCell).join('; ');
}

/** The results of the runs of up to `maxSteps` steps, each with the fewest steps to it. */
export function resultsIn(graph, resultOf, maxSteps = 2 * graph.size + 2) {
  const found = new Map();
  let present = new Set([graph.keys().next().value]);
  for (let step = 0; step <= maxSteps; step++) {
    for (const key of present) {
      const value = graph.get(key).length === 0 ? resultOf(JSON.parse(key), step) : undefined;
      if (value !== undefined && !found.has(value)) found.set(value, step);
    }
    present = new Set([...present].flatMap((key) => graph.get(key)));
  }
  return found;
}

export const isConfluent = (found) => found.size === 1 && !found.has(NO_VALUE);
