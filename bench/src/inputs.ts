import { join } from 'node:path';
import { quoted } from '#engine/notation/source';
import { grouped } from '#engine/text/words';
import { COMMAND, ROOT, duration, medians, node, ratio, scratchFile } from './measure';
import type { Row } from './measure';
import { lines } from './workloads';

const SORTING = quoted(join(ROOT, 'samples/terms/sorting.pmod'));

const CLAIMS = {
  Selection: `cell 1: sorting list() V
    finally sorted: some list(head(A) tail(head(B) tail(head(C) tail(head(D) tail())))): A <= B and B <= C and C <= D
    finally all: #v(_) == 0
    halts within 4 steps`,
  Ranking: `cell 1: starting V
    finally ranked: all rank(X)(M): all rank(Y)(N): X < Y implies M < N
    finally first: #rank(_)(0) == 1
    halts within 2 steps`,
};

/** The multisets of four numbers up to `most`. */
const [FEW, MANY] = [
  { most: 21, cases: 10_626 },
  { most: 39, cases: 111_930 },
];

export function* inputs(): Iterable<Row> {
  for (const [ruleSet, claims] of Object.entries(CLAIMS)) {
    const verifying = ({ most, cases }: typeof FEW): number => {
      const check = `check Sorts uses ${ruleSet} {\ncells 1\npick V: 4 of v(1..${most})\n${claims}\n}`;
      const file = scratchFile('sorts.pmod', `import ${SORTING}\n${check}\n`);
      const { seconds, stdout } = node([COMMAND, 'verify', file, '--jobs', '1']);
      if (!stdout.includes(`${grouped(cases)} cases`))
        throw new Error(`Not every input was tried:\n${stdout}`);
      return seconds;
    };
    const [few, many] = medians(3, ...[FEW, MANY].map((size) => () => verifying(size)));
    yield {
      work: `\`pmod verify\` on one thread: ${grouped(FEW.cases)} inputs of the sample's ${ruleSet} sort, and ${grouped(MANY.cases)}`,
      figure: `${duration(few)}, and ${duration(many)}: ${ratio(many / few)}`,
      target: 'under 10 s, at most 12×',
      met: few < 10 && many / few <= 12,
    };
  }
  const [large, small] = medians(3, ...[100_000, 10_000].map((rows) => () => loading(rows)));
  yield {
    work: '`pmod check` on a module that loads a table of 100,000 rows',
    figure: `${duration(large)}, ${ratio(large / small)} a tenth the size`,
    target: 'at most 12×',
    met: large / small <= 12,
  };
}

function loading(rows: number): number {
  scratchFile('roads.csv', `from,to,km\n${lines(rows, (n) => `${n},${n + 1},${n % 97}`)}\n`);
  const module = `module Roads {
    states s0
    objects w_j()
    s0 w_j(X 1) ->+ s0 w_j(X)
    arcs from "roads.csv"
    load w_to(km) from "roads.csv" into column from
  }`;
  return node([COMMAND, 'check', scratchFile('roads.pmod', module)]).seconds;
}
