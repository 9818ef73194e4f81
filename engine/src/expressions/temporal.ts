import type { Loop } from '../model/module';
import { cellSource } from '../notation/source';
import { grouped } from '../text/words';
import type { PropertyFailure, TemporalClaim } from './claims';
import type { Configuration } from './configuration';

const NEVER = -1;
/** In place of the step last observed, so that a cell that stays as it is needs no visit. */
const NOW = Infinity;

export const loopText = ({ start, end }: Loop): string =>
  `the loop starts at step ${grouped(start)}, and at step ${grouped(end)} the run is back in that configuration`;

/** What a property of whole runs has come to, over the steps of one run from `firstStep` on. */
export class TemporalTracker {
  /** By cell, or for the whole: the last steps at which the goal held and did not, and the first unanswered trigger. */
  private readonly lastHeld: Float64Array;
  private readonly lastMissed: Float64Array;
  private readonly openSince: Float64Array;
  private metCount = 0;

  constructor(
    readonly claim: TemporalClaim,
    private readonly ids: readonly string[],
    private readonly firstStep: number,
  ) {
    const never = (): Float64Array => new Float64Array(claim.isOfEachCell ? ids.length : 1).fill(NEVER);
    [this.lastHeld, this.lastMissed, this.openSince] = [never(), never(), never()];
  }

  /** Whether the goal has held, for every cell that it is about. */
  get isMet(): boolean {
    return this.metCount === this.lastHeld.length;
  }

  /** `changed` has the cells that may differ from the step before. */
  observe(configuration: Configuration, changed?: readonly number[]): void {
    const { lastHeld, lastMissed, openSince } = this;
    const { goal, trigger, isCellByCell } = this.claim;
    const { step } = configuration;
    const [goalOf, triggerOf] = [goal.valuesIn(configuration), trigger?.valuesIn(configuration)];
    // In cell order, so that an error is the one that a visit to every cell would meet.
    for (const cell of isCellByCell && changed ? changed.toSorted((a, b) => a - b) : lastHeld.keys()) {
      const holds = goalOf(cell);
      if (triggerOf?.(cell) && openSince[cell] === NEVER) openSince[cell] = step;
      if (holds) openSince[cell] = NEVER;
      if (holds && lastHeld[cell] === NEVER) this.metCount++;
      const ended = holds ? lastMissed : lastHeld;
      if (ended[cell] === NOW) ended[cell] = step - 1;
      (holds ? lastHeld : lastMissed)[cell] = NOW;
    }
  }

  /** For the configuration in which `isMet` has just become true. */
  meeting(configuration: Configuration): PropertyFailure {
    const { property, goal } = this.claim;
    const { step } = configuration;
    const { text, cells } = goal.explain(configuration, this.lastHeld.lastIndexOf(NOW));
    const how = this.claim.isOfEachCell ? ' for the last of the cells' : '';
    return {
      property,
      step,
      cells,
      message: `'${property.name}' is met${how} at step ${grouped(step)}${text && `: ${text}`}.`,
    };
  }

  /** For a run that halts in the configuration last observed, or goes round this loop from there for ever. */
  failureAt(last: Configuration, loop?: Loop): PropertyFailure | undefined {
    const { property, goal, isOfEachCell } = this.claim;
    const { step } = last;
    const start = loop?.start ?? step;
    if (start < this.firstStep) return undefined;
    for (let cell = 0; cell < this.lastHeld.length; cell++) {
      const fault = this.faultOf(cell, start, step, loop !== undefined);
      if (!fault) continue;
      const whom = isOfEachCell ? ` for cell ${cellSource(this.ids[cell])}` : '';
      const when = loop ? 'in a run that goes on for ever' : `when the run halts at step ${grouped(step)}`;
      const { text, cells } =
        this.lastMissed[cell] === NOW ? goal.explain(last, cell) : { text: '', cells: [] };
      const sentences = [
        `'${property.name}' fails${whom} ${when}: ${fault}.`,
        loop && `Here ${loopText(loop)}.`,
        text && `At step ${grouped(step)}, ${text}.`,
      ];
      const message = sentences.filter(Boolean).join(' ');
      return { property, step, message, cells: isOfEachCell ? [...new Set([cell, ...cells])] : cells, loop };
    }
    return undefined;
  }

  /** What is wrong if the steps from `start` on are all that is still to come. */
  private faultOf(cell: number, start: number, now: number, isLoop: boolean): string | undefined {
    const [held, missed] = [Math.min(this.lastHeld[cell], now), Math.min(this.lastMissed[cell], now)];
    const open = this.openSince[cell];
    switch (this.claim.kind) {
      case 'possibly':
        return undefined;
      case 'eventually':
        return held === NEVER && this.firstStep === 0 ? 'it never holds' : undefined;
      case 'leadsTo':
        if (open === NEVER || held >= start) return undefined;
        return `its left side holds at step ${grouped(open)}, and its right side never follows`;
      case 'alwaysEventually':
        if (held >= start) return undefined;
        return held === NEVER
          ? 'it does not come to hold'
          : `it never holds again after step ${grouped(held)}`;
      case 'eventuallyAlways':
        if (missed < start) return undefined;
        return isLoop
          ? `it is false at step ${grouped(missed)}, and again in every round`
          : 'it is false at the end';
    }
  }
}
