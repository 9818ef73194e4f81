import { loopText } from '../../expressions/temporal';
import type { Loop, Property } from '../../model/module';
import { cellSource } from '../../notation/source';
import { grouped } from '../../text/words';
import type { Budget } from '../runs/budget';
import type { CaseModule } from '../cases/case';
import { replay, replayed } from '../runs/replay';
import type { FailingRun, Witness } from '../runs/replay';
import type { ScriptLine } from '../runs/script';
import type { Counterexample } from './finding';
import { confirmBreach, withFewestDifferences } from './not-confluent';
import { removeStretches } from './reductions';
import { asEventually, ofOneCell, withBound } from './restate';

export type { Counterexample };

const LONGEST_WRITTEN_LOOP = { steps: 1_000_000, lines: 1000 };
/** In cells times steps. */
const REMOVAL_EFFORT = 20_000_000;

/** Replays what a search found, just as `pmod run` will, and takes the report from there. */
export function confirm(subject: CaseModule, found: FailingRun): Counterexample {
  if (found.confluence) return confirmBreach(subject, found, found.confluence.rival);
  if (found.claim) return confirmClaim(subject, found, found.claim);
  const { loop } = found;
  const script = unrolled(found);
  const loweredBound = script ? undefined : loop?.end;
  const run = script ? { script, steps: found.steps } : { script: found.script, steps: Number(loweredBound) };
  const properties = subject.module.properties.map((property) => withBound(property, loweredBound));
  const fault = replay({ ...subject, module: { ...subject.module, properties } }, run);
  if (!fault) throw noReplay(subject);
  const { property, step, cells, source } = fault;
  const repeats = loop !== undefined && property?.kind === 'halts';
  return {
    property: property && properties.indexOf(property),
    step,
    message: sentences(
      repeats ? loopMessage(loop, found) : fault.message,
      property?.kind === 'halts' && fault.restless,
    ),
    cells,
    source,
    script: run.script.filter((line) => line.step <= step),
    isEndless: repeats && !found.holdsPacketBack,
    loop: repeats ? loop : undefined,
    loweredBound: repeats ? loweredBound : undefined,
    restated: repeats && loweredBound !== undefined ? property : undefined,
  };
}

const sentences = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' ');

const noReplay = ({ module }: CaseModule): Error =>
  new Error(`The run found in ${module.name} does not replay.`);

const withOnly = (subject: CaseModule, property: Property): CaseModule => ({
  ...subject,
  module: { ...subject.module, properties: [property], confluent: undefined },
});

/** One run cannot refute a `possibly`, but since no run meets it, any run refutes it as an `eventually`. */
function confirmClaim(
  subject: CaseModule,
  run: FailingRun,
  claim: NonNullable<FailingRun['claim']>,
): Counterexample {
  const { script, loop } = run;
  const written = subject.module.properties[claim.property];
  const id = claim.cell === undefined ? undefined : subject.module.structure.cells[claim.cell];
  let stated = asEventually(written);
  let fault = replay(withOnly(subject, stated), run);
  // The run may also break it for a cell for which it holds.
  if (claim.isSketch && id !== undefined && fault?.cells[0] !== claim.cell)
    fault = replay(withOnly(subject, (stated = ofOneCell(stated, id))), run);
  if (!fault) throw noReplay(subject);
  const said =
    written.kind === 'possibly'
      ? [
          `'${written.name}' fails${id === undefined ? '' : ` for cell ${cellSource(id)}`}: no run comes to a configuration where it holds.`,
          loop && `The run shown goes on for ever: ${loopText(loop)}.`,
        ]
      : [fault.message, claim.isSketch && 'It is one of many loops there, and no choice leads out of them.'];
  return {
    property: claim.property,
    step: fault.step,
    message: sentences(...said, loop && fault.restless),
    cells: claim.cell === undefined ? fault.cells : [...new Set([claim.cell, ...fault.cells])],
    source: written.source,
    script,
    isEndless: loop !== undefined,
    loop,
    restated: stated === written ? undefined : stated,
  };
}

/** The run goes on to its end, or once round its loop, so that running it comes to an end. */
export function confirmWitness(subject: CaseModule, witness: Witness): Counterexample {
  const { property, cell, script, loop } = witness;
  const written = subject.module.properties[property];
  const restated = cell === undefined ? undefined : ofOneCell(written, subject.module.structure.cells[cell]);
  const met = replayed(withOnly(subject, restated ?? written), witness).met?.at(0);
  if (!met) throw noReplay(subject);
  const { step, message, cells } = met;
  return {
    property,
    step,
    message,
    cells,
    source: written.source,
    script,
    isEndless: loop !== undefined,
    loop,
    restated,
  };
}

function loopMessage({ start, end }: Loop, { holdsPacketBack }: FailingRun): string {
  const length = holdsPacketBack ? 'take any number of steps while a packet waits' : 'go on for ever';
  return `A run can ${length}: at step ${grouped(end)} it is back in the configuration of step ${grouped(start)}.`;
}

/** The script with its loop repeated up to the failing step, unless that is too long to read or to run. */
function unrolled({ script, steps, loop }: FailingRun): readonly ScriptLine[] | undefined {
  if (!loop || steps <= loop.end) return script;
  const period = loop.end - loop.start;
  const repeated = script.filter(({ step }) => step > loop.start);
  const rounds = Math.ceil((steps - loop.end) / period);
  if (steps > LONGEST_WRITTEN_LOOP.steps || rounds * repeated.length > LONGEST_WRITTEN_LOOP.lines)
    return undefined;
  const round = (count: number): ScriptLine[] =>
    repeated.map((line) => ({ ...line, step: line.step + count * period }));
  return [...script, ...Array.from({ length: repeated.length && rounds }, (_, at) => round(at + 1)).flat()];
}

/** Leaves out the `pick step` lines that the failure does not need, so that those that remain tell the story. */
export function withFewestChoices(
  subject: CaseModule,
  found: Counterexample,
  budget: Budget,
): Counterexample {
  if (found.confluence?.runs)
    return { ...found, ...withFewestDifferences(subject, found.confluence.runs, budget) };
  if (found.loop || found.restated || found.confluence) return found;
  const { module } = subject;
  const property = found.property === undefined ? undefined : module.properties[found.property];
  const alone = property ? withOnly(subject, property) : subject;
  let [best, effort] = [found, REMOVAL_EFFORT];
  removeStretches(
    () => best.script.length,
    (start, end) => {
      if (effort <= 0 || budget.shouldStop()) return false;
      effort -= 5000 + best.step * module.structure.cells.length + 50 * best.script.length;
      const script = best.script.toSpliced(start, end - start);
      const fault = replay(alone, { script, steps: best.step });
      if (!fault || fault.property !== property || fault.hasStalePick) return false;
      const { step, message, cells, source } = fault;
      best = { ...best, step, message, cells, source, script: script.filter((line) => line.step <= step) };
      return true;
    },
  );
  return best;
}
