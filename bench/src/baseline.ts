// The speed to beat: a bare loop over typed arrays that knows four objects, and no states, subscripts or guards.
const [A, B, M, T] = [0, 1, 2, 3];
const NOTHING = -1;

/** A row of the table: what it takes, whether it takes all copies, what it makes, what it sends, whether down. */
const ROW = 5;
const flip = (sent: number): number[] => [A, 0, B, sent, 0, B, 0, A, sent, 0];
const token = [T, 0, NOTHING, T, 1];
const TABLES: Record<string, number[]> = {
  flip: flip(NOTHING),
  tree: [...flip(M), M, 1, NOTHING, NOTHING, 0],
  ring: [...flip(NOTHING), ...token],
  idle: token,
};

export function baseline(
  workload: string,
  cellCount: number,
  steps: number,
): { applications: number; seconds: number } {
  const table = Int32Array.from(TABLES[workload]);
  const cells = new Int32Array(cellCount).map((_, cell) => cell);
  const receivers = [cells.map((cell) => (cell - 1) >> 1), cells.map((cell) => (cell + 1) % cellCount)];
  const counts = new Float64Array(4 * cellCount).map((_, slot) =>
    Number(slot % 4 === A && workload !== 'idle'),
  );
  counts[T] = Number(workload === 'ring' || workload === 'idle');
  const slots = new Int32Array(4 * cellCount);
  const amounts = new Float64Array(4 * cellCount);
  const listedIn = new Int32Array(cellCount);
  let awake = cells;
  let upcoming = new Int32Array(cellCount);
  let awakeCount = cellCount;
  let applications = 0;

  const start = performance.now();
  for (let step = 1; step <= steps; step++) {
    let letters = 0;
    let listed = 0;
    for (let at = 0; at < awakeCount; at++) {
      const cell = awake[at];
      let hasMoved = false;
      for (let row = 0; row < table.length; row += ROW) {
        const taken = 4 * cell + table[row];
        const copies = counts[taken];
        if (copies < 1) continue;
        const times = table[row + 1] ? copies : 1;
        counts[taken] = copies - times;
        applications += times;
        hasMoved = true;
        if (table[row + 2] !== NOTHING) {
          slots[letters] = 4 * cell + table[row + 2];
          amounts[letters++] = times;
        }
        if (table[row + 3] === NOTHING) continue;
        const receiver = receivers[table[row + 4]][cell];
        if (receiver < 0) continue;
        slots[letters] = 4 * receiver + table[row + 3];
        amounts[letters++] = times;
      }
      if (!hasMoved) continue;
      listedIn[cell] = step;
      upcoming[listed++] = cell;
    }
    for (let letter = 0; letter < letters; letter++) {
      const cell = slots[letter] >> 2;
      counts[slots[letter]] += amounts[letter];
      if (listedIn[cell] === step) continue;
      listedIn[cell] = step;
      upcoming[listed++] = cell;
    }
    const emptied = awake;
    awake = upcoming;
    upcoming = emptied;
    awakeCount = listed;
  }
  return { applications, seconds: (performance.now() - start) / 1000 };
}
