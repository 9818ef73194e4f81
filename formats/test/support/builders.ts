export const held = (name, subscripts = [], count = 1) => ({ name, subscripts, count });

/** `rows` has the cells of each step, without their IDs. */
export function traceText(writerFor, ids, rows) {
  const writer = writerFor(ids);
  const withIds = (cells) => cells.map((cell, at) => ({ id: ids[at], ...cell }));
  return writer.start() + rows.map((cells, step) => writer.row(step, withIds(cells))).join('') + writer.end();
}

export const numbered = (count) => Array.from({ length: count }, (_, at) => `${at + 1}`);

export const rule = (label, from, to, parts = {}) => ({
  kind: 'p',
  ...{ label, from, to, mode: 'min', left: [], right: [], messages: [], promoters: [], inhibitors: [] },
  ...parts,
});

/** A module whose cells form a line. */
export const lineOf = (cells) => ({
  name: 'Line',
  ruleSet: { kind: 'p' },
  structure: { cells, arcs: Int32Array.from(cells.slice(1).flatMap((_, at) => [at, at + 1])) },
});
