import { hasBraces, shapeOf, usesTerms } from '../../model/parts';
import { ANONYMOUS, appliesAsOftenAsItFits, appliesOneInstanceOnly, variablesOf } from '../../model/rule';
import type { Occurrence, Pattern, PRule } from '../../model/rule';
import { neededBy } from '../demand';
import { noCopies } from './bounds';
import type { Bounds } from './bounds';

/** So many copies of the object with this number. */
export interface Amount {
  readonly object: number;
  readonly count: number;
}

/** A rule with its subscripts and the contents of its terms left out. */
export interface CountedRule {
  readonly rule: PRule;
  /** The left side and the promoters. */
  readonly needs: readonly Amount[];
  readonly takes: readonly Amount[];
  readonly makes: readonly Amount[];
  readonly sends: readonly Amount[];
  /** Objects that braces work on, which hides copies until the step ends. */
  readonly opens: readonly Amount[];
  /** Objects of which any copy inhibits it. */
  readonly forbidden: readonly number[];
  /** Objects of which some copy may inhibit it. */
  readonly hindering: readonly number[];
  /** Whether enough copies, and none that hinder, are sure to make it applicable. */
  readonly countsSuffice: boolean;
  readonly repeats: 'never' | 'maybe' | 'whileItFits';
}

/** Numbers the objects that some rule reads. The others make no difference to what applies. */
export class CountedObjects {
  private readonly numbers = new Map<string, number>();
  /** The most copies that a rule needs. */
  readonly needed: number[] = [];

  constructor(rules: readonly PRule[]) {
    for (const rule of rules) {
      for (const shape of [...neededBy(rule), ...rule.inhibitors].map(shapeOf))
        if (!this.numbers.has(shape)) this.numbers.set(shape, this.needed.push(1) - 1);
      for (const { object, count } of this.amounts(neededBy(rule)))
        this.needed[object] = Math.max(this.needed[object], count);
    }
  }

  numberOf(object: Pattern): number {
    return this.numbers.get(shapeOf(object)) ?? -1;
  }

  /** Of a `cell` line, where a picked number may be anything. */
  boundsOf(contents: readonly Occurrence[]): Bounds {
    const bounds = noCopies(this.needed.length);
    for (const occurrence of contents) {
      for (const { object, count } of this.amounts([occurrence])) {
        bounds.least[object] += occurrence.countName ? 0 : count;
        bounds.most[object] += occurrence.countName ? Infinity : count;
      }
    }
    return bounds;
  }

  amounts(terms: readonly Occurrence[]): Amount[] {
    const sums = new Map<number, number>();
    for (const term of terms)
      sums.set(this.numberOf(term), term.count + (sums.get(this.numberOf(term)) ?? 0));
    return [...sums].flatMap(([object, count]) => (object >= 0 && count > 0 ? [{ object, count }] : []));
  }
}

const withoutBraces = (objects: readonly Occurrence[]): Occurrence[] =>
  objects.filter((it) => !hasBraces(it));

const matchesEveryCopy = ({ subscripts, parts = [] }: Pattern): boolean =>
  subscripts.every(({ kind }) => kind === 'any') &&
  parts.every(
    ({ items }) =>
      items.length === 1 &&
      items[0].kind === 'variable' &&
      items[0].name === ANONYMOUS &&
      items[0].count === 1,
  );

const takesAnyCopy = ({ subscripts, count }: Occurrence): boolean =>
  count === 1 && subscripts.length === 1 && subscripts[0].kind === 'variable';

function repeatsOf(rule: PRule, hasOneInstance: boolean): CountedRule['repeats'] {
  if (!appliesAsOftenAsItFits(rule))
    return hasOneInstance || appliesOneInstanceOnly(rule) ? 'never' : 'maybe';
  return hasOneInstance || !appliesOneInstanceOnly(rule) ? 'whileItFits' : 'maybe';
}

export function countedRule(rule: PRule, objects: CountedObjects, hasArcs: boolean): CountedRule {
  const [variableCount, isPlain] = [variablesOf(rule).length, !usesTerms(rule)];
  const subscripted = neededBy(rule).filter(({ subscripts }) => subscripts.length > 0);
  return {
    rule,
    needs: objects.amounts(withoutBraces(neededBy(rule))),
    takes: objects.amounts(withoutBraces(rule.left)),
    makes: objects.amounts(withoutBraces(rule.right)),
    sends: hasArcs ? objects.amounts(rule.messages.flatMap((message) => message.objects)) : [],
    opens: objects.amounts(rule.left.filter(hasBraces)),
    forbidden: rule.inhibitors.filter(matchesEveryCopy).map((inhibitor) => objects.numberOf(inhibitor)),
    hindering: rule.inhibitors.map((inhibitor) => objects.numberOf(inhibitor)),
    countsSuffice:
      isPlain && variableCount <= 1 && subscripted.length <= 1 && subscripted.every(takesAnyCopy),
    repeats: repeatsOf(rule, isPlain && variableCount === 0),
  };
}
