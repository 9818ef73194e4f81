import { expect, test } from 'vitest';
import { machineOf } from '#engine/run/machine';
import { errorsOf } from '#language-server/language/loading/load';
import { removal } from '#language-server/language/validation/fixes';
import { configurationsOf } from '../../../../engine/test/support/configuration';
import { SAMPLES, show } from '../../server/features/samples';
import { applied, meaningOf } from '../../support/marked';

const STEPS = 40;

/** The text without each of its declared names in turn. A range loses each of its members. */
function* withoutEachName({ syntax }) {
  for (const line of syntax.root.blocks.flatMap(({ statements }) => statements)) {
    const items = { ObjectsLine: line.objects, StatesLine: line.ranges, CellsLine: line.ranges }[line.$type];
    for (const item of items ?? []) {
      const written = syntax.textOf(item);
      const [, stem, from, to] = /^(\D*)(\d+)\.\.\D*(\d+)$/.exec(written) ?? [];
      if (stem === undefined) {
        // A check that has no cell at all is one to be extended, and lacks no name.
        if (line.$type === 'CellsLine' && line.$container.header.kind === 'check' && items.length === 1)
          continue;
        yield [line, written, applied(syntax.text, removal(syntax, item, items, '').edits)];
        continue;
      }
      const names = Array.from({ length: to - from + 1 }, (_, at) => `${stem}${Number(from) + at}`);
      for (const name of names) {
        const text = names.filter((other) => other !== name).join(', ');
        yield [line, name, applied(syntax.text, [{ source: syntax.spanOf(item), text }])];
      }
    }
  }
}

const runsOf = ({ modules }) => modules.map((module) => configurationsOf(machineOf(module), STEPS));

/** With their initial states. They also tell for a file that has no module. */
const rulesOf = ({ scopes }) =>
  meaningOf(
    scopes.flatMap(({ ruleSet: { states, rules } }) => (rules.length > 0 ? [states?.[0], rules] : [])),
  );

const cellsOf = ({ modules }) => modules.map(({ structure }) => structure.cells.toSorted());

/** Only among numbers that run upwards does the rest of the line tell a cell's place in the cell order. */
const losesOrder = ({ $type, ranges }) =>
  $type === 'CellsLine' &&
  !ranges.every(({ first }, at) => Number(first.text) > (ranges[at - 1]?.first.text ?? 0));

test.each(SAMPLES)('$name is the same when the first fixes declare a name again', async ({ uri, text }) => {
  const original = await show(uri, text);
  const [rules, runs] = [rulesOf(original), runsOf(original)];
  for (const [line, name, without] of withoutEachName(original)) {
    let file = await show(uri, without);
    for (let round = 0; round < 5 && errorsOf(file).length > 0; round++)
      file = await show(uri, applied(file.syntax.text, errorsOf(file)[0].fixes[0].edits));
    expect(errorsOf(file), name).toEqual([]);
    expect([rulesOf(file), cellsOf(file)], name).toEqual([rules, cellsOf(original)]);
    if (!losesOrder(line)) expect(runsOf(file), name).toEqual(runs);
  }
  await show(uri, text);
});
