import type { MatchFailure } from '../../model/mismatch';
import type { Code } from './code';
import type { MatchContext } from './context';

/** The registers of a search as they stood at one instance. */
export type Bindings = readonly number[];

/** One test or choice on the way to an instance. It reads the registers that earlier steps have set. */
export interface SearchStep {
  /** Takes its first option, and is false if there is none. */
  readonly start: Code;
  /** Takes its next option. A test has none. */
  readonly next?: Code;
  /** Whether an option will do. Those that will not are passed over, as if the step did not have them. */
  readonly serves?: Code;
  /** Whether its option is still good, if an application can spoil it. */
  readonly holds?: Code;
  /** The order of its options. */
  readonly compare?: (a: Bindings, b: Bindings) => number;
  /** Why `start` has failed. */
  readonly blame: () => MatchFailure;
}

// In place of the place of a step.
const [NOWHERE, BEGINNING] = [-1, -2];

/** Finds the ways through its steps in order, by backtracking. It can be left between any two, and needs no stack. */
export class Search {
  /** For each place, the last choice before it. */
  private readonly choiceBefore: number[] = [NOWHERE];
  /** Goes on from the next option of a choice, or from the beginning. */
  private readonly advance: (place: number) => boolean;
  /** The place of the first step whose option is no longer good. */
  private readonly firstSpoiled: () => number;
  private resumeAt = BEGINNING;
  /** If it `explains`: hears of each step that has no option left. */
  onFailure?: (place: number) => void;

  constructor(
    private readonly context: MatchContext,
    readonly steps: readonly SearchStep[],
    explains: boolean,
  ) {
    const { js, coder } = context;
    const lines = steps.map(({ start, next, serves }, place) => {
      const failed = explains ? js`${this}.onFailure(${place});` : '';
      const goBack = `{ ${failed} place = ${this.choiceBefore[place]}; continue; }`;
      this.choiceBefore.push(next ? place : this.choiceBefore[place]);
      if (!next) return `if (!(${start})) ${goBack}`;
      return js`case ${place}: if (!(isBack ? (${context}.countTry(), ${next}) : ${start})) ${goBack} isBack = false;
${serves ? `if (!(${serves})) { place = ${place}; continue; }` : ''}`;
    });
    const tests = steps.map(({ holds }, place) => (holds ? `if (!(${holds})) return ${place};\n` : ''));
    [this.advance, this.firstSpoiled] = coder.compile<[Search['advance'], Search['firstSpoiled']]>(`[
(place) => { for (let isBack = place !== ${BEGINNING}; ; isBack = true) switch (place) {
case ${NOWHERE}: return false;
case ${BEGINNING}:
${lines.join('\n')}
return true; } },
() => { ${tests.join('')} return ${NOWHERE}; }]`);
  }

  first(): boolean {
    this.context.table.effort.countTry();
    this.resumeAt = BEGINNING;
    return this.next();
  }

  next(): boolean {
    const isFound = this.advance(this.resumeAt);
    this.resumeAt = isFound ? this.choiceBefore[this.steps.length] : NOWHERE;
    return isFound;
  }

  /** Whether what the registers hold is still there. */
  holds(): boolean {
    return this.firstSpoiled() === NOWHERE;
  }

  /** After an application: passes over all the ways that need what it has used up. */
  skipSpoiled(): void {
    const place = this.firstSpoiled();
    if (place !== NOWHERE) this.skipAfter(place);
  }

  /** Passes over the ways that agree with the present one up to this step. */
  skipAfter(place: number): void {
    this.resumeAt = this.choiceBefore[place + 1];
  }

  compare(a: Bindings, b: Bindings): number {
    return this.steps.reduce((order, { compare }) => order || (compare?.(a, b) ?? 0), 0);
  }
}
