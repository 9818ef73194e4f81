import { givesCondition, subexpressionsOf } from '../model/expression';
import type { Expression, Quantifier } from '../model/expression';
import { LIMITS } from '../model/limits';
import type { CellRef } from '../model/rule';
import { grouped } from '../text/words';
import { CallResolver, isOfOtherConfiguration } from './calls';
import { isCounter } from './configuration';
import type { Counter } from './configuration';
import { Names } from './names';
import type { ExpressionProblem } from './names';
import { CURRENT_CELL_SLOT, INVALID } from './resolved';
import type { Resolved, Terms, Typed, Written } from './resolved';
import type { NameScope } from './scope';
import { expressionSource } from './source';
import { TermPatternResolver } from './term-pattern';
import { BUILT_IN_NAMES, TYPE_NAMES } from './vocabulary';
import type { ValueType } from './vocabulary';

export interface Resolution {
  readonly root: Resolved;
  readonly problems: ExpressionProblem[];
  readonly slotCount: number;
  /** Those that it reads. */
  readonly counters: ReadonlySet<Counter>;
  readonly usesNext: boolean;
  readonly usesCurrentCell: boolean;
  /** The most quantifiers that stand inside one another. */
  readonly quantifierDepth: number;
  /** Quantifiers that ignore their variable and look at the current cell, as in `some j: #a > 0`. */
  readonly idleQuantifiers: readonly Written<'quantified'>[];
}

/** `a + b + c + …` is as deep as it is long, and every pass over an expression recurses. */
const DEEPEST = 5 * LIMITS.nesting;
const SELF: CellRef = { kind: 'self' };

/** Never throws. */
export function resolve(expression: Expression, scope: NameScope, expected?: ValueType): Resolution {
  const names = new Names(scope);
  const resolver = new Resolver(names);
  let root: Resolved = { ...INVALID, written: expression };
  if (depthOf(expression) > DEEPEST) {
    const message = `This expression is more than ${DEEPEST} operators deep. Split it up.`;
    names.report('expression-too-long', message, expression);
  } else {
    root = resolver.resolve(expression, expected);
  }
  return {
    root,
    problems: names.problems,
    slotCount: names.slotCount,
    counters: resolver.counters,
    usesNext: resolver.usesNext,
    usesCurrentCell: names.usedSlots.has(CURRENT_CELL_SLOT),
    quantifierDepth: resolver.quantifierDepth,
    idleQuantifiers: resolver.idleQuantifiers,
  };
}

function depthOf(expression: Expression): number {
  let depth = 0;
  for (let level = [expression]; level.length > 0; level = level.flatMap(subexpressionsOf)) depth++;
  return depth;
}

class Resolver {
  readonly counters = new Set<Counter>();
  usesNext = false;
  quantifierDepth = 0;
  readonly idleQuantifiers: Written<'quantified'>[] = [];
  private openQuantifiers = 0;
  /** The innermost of the two functions that look at another configuration. */
  private within?: 'next' | 'initially';

  private readonly calls: CallResolver;

  constructor(private readonly names: Names) {
    this.calls = new CallResolver(names, this);
  }

  resolve(written: Expression, expected?: ValueType): Resolved {
    const meaning = this.meaningOf(written, expected);
    if (expected === 'number' && meaning.type === 'multiset')
      return { kind: 'units', type: 'number', operand: { ...meaning, written }, written };
    if (expected && meaning.type !== expected && meaning.kind !== 'invalid') {
      const hint = expected === 'boolean' && meaning.type === 'number' ? " Compare it, as with '> 0'." : '';
      const found = `'${expressionSource(written)}' is ${TYPE_NAMES[meaning.type]}`;
      this.names.report('type-mismatch', `${found}, but ${TYPE_NAMES[expected]} is needed.${hint}`, written);
    }
    return { ...meaning, written };
  }

  private meaningOf(written: Expression, expected?: ValueType): Typed {
    switch (written.kind) {
      case 'number':
        return expected === 'cell' ? this.cell(String(written.value), written) : this.number(written);
      case 'quoted':
        return this.cell(written.id, written);
      case 'name':
        return this.name(written, expected);
      case 'count':
        return this.count(written);
      case 'state':
        return { kind: 'state', type: 'state', at: this.names.cell(written.at ?? SELF, written) };
      case 'picked':
        return this.picked(written.name, written.at, written);
      case 'unary':
        return written.operator === 'not'
          ? { kind: 'not', type: 'boolean', operand: this.resolve(written.operand, 'boolean') }
          : { kind: 'negate', type: 'number', operand: this.resolve(written.operand, 'number') };
      case 'binary':
        return this.binary(written);
      case 'quantified':
        return this.quantified(written);
      case 'overTerms':
        return this.overTerms(written);
      case 'call':
        return this.calls.call(written, expected);
    }
  }

  private cell(id: string, written: Expression): Typed {
    return { ...this.names.cell({ kind: 'cell', id }, written), type: 'cell' };
  }

  private number(written: Written<'number'>): Typed {
    if (!Number.isSafeInteger(written.value))
      this.names.report('number-too-large', `A number can be at most ${grouped(LIMITS.count)}.`, written);
    return { kind: 'constant', type: 'number', value: written.value };
  }

  private name(written: Written<'name'>, expected?: ValueType): Typed {
    const { name } = written;
    const asCell = (): Typed => ({ ...this.names.cell({ kind: 'variable', name }, written), type: 'cell' });
    if (name === 'i' || this.names.isVariable(name)) return asCell();
    if (expected === 'cell' && this.names.isCell(name)) return asCell();
    const { valueVariables = [], numbers } = this.names.scope;
    const place = this.names.valueVariables.indexOf(name);
    if (place >= 0)
      return { kind: 'multiset', type: 'multiset', place, isQuantified: place >= valueVariables.length };
    const isState = this.names.isState(name);
    const picked = isState && expected === 'state' ? undefined : numbers?.get(name);
    if (typeof picked === 'number') return { kind: 'constant', type: 'number', value: picked };
    if (picked) return this.picked(name, SELF, written);
    if (isState && (expected === 'state' || !BUILT_IN_NAMES.has(name)))
      return { kind: 'constant', type: 'state', value: name };
    if (name === 'step') return this.counter(name);
    if (name === 'cellCount') return { kind: name, type: 'number' };
    if (name === 'arcCount') return this.measure(name, written);
    if (expected === 'cell' || this.names.isCell(name)) return asCell();
    if (expected === 'state') this.names.reportUnknownState(name, written);
    else if (name === 'result') return this.result(written);
    else if (name === 'crashed') return this.picked(name, SELF, written);
    else if (name === 'diameter') return this.measure(name, written);
    else if (isCounter(name)) return this.counter(name);
    else this.names.reportUnknownName(name, written);
    return INVALID;
  }

  private measure(kind: 'arcCount' | 'diameter', written: Expression): Typed {
    return this.names.isForKind(kind, ['p'], written) ? { kind, type: 'number' } : INVALID;
  }

  private counter(name: Counter): Typed {
    const kind = name === 'time' && !this.names.scope.isAsynchronous ? 'step' : name;
    this.counters.add(kind);
    return { kind, type: 'number' };
  }

  private result(written: Expression): Typed {
    const { resultLine, result } = this.names.scope;
    const refuse = (why: string): Typed => (
      this.names.report('unknown-name', `'result' ${why}.`, written),
      INVALID
    );
    if (resultLine?.kind !== 'number')
      return !resultLine && this.names.reportUncounted('result', written)
        ? INVALID
        : refuse("needs a line that names a number, as in 'result #c@1'");
    if (!result) return refuse("stands only in a 'finally' property");
    if (this.within)
      return refuse(`is a number of the halting configuration, so it cannot stand inside '${this.within}'`);
    for (const counter of result.counters) this.counters.add(counter);
    // The problems are reported at the line itself.
    return result.hasProblems ? INVALID : { kind: 'result', type: 'number', operand: result.root };
  }

  private picked(name: string, at: CellRef, written: Expression): Typed {
    const { numbers = new Map<string, number>() } = this.names.scope;
    const values = numbers.get(name);
    if (typeof values === 'object')
      return { kind: 'picked', type: 'number', values, at: this.names.cell(at, written) };
    if (values === undefined && name === 'crashed')
      return { kind: name, type: 'boolean', at: this.names.cell(at, written) };
    if (values !== undefined)
      this.names.report(
        'type-mismatch',
        `'${name}' is one number for all cells, so it takes no '@'.`,
        written,
      );
    else if (!this.names.reportUncounted(name, written))
      this.names.reportUnknown(
        'unknown-name',
        `No 'pick each' gives '${name}'.`,
        name,
        [...numbers.keys()],
        written,
      );
    return INVALID;
  }

  private count(written: Written<'count'>): Typed {
    const { name, subscripts, parts } = written.object;
    if (parts) return { kind: 'termCount', type: 'number', ...this.terms(written).terms };
    this.names.requireObject(name, subscripts.length, 0, written);
    return {
      kind: 'count',
      type: 'number',
      name,
      subscripts: subscripts.map((ref) => (ref.kind === 'any' ? undefined : this.names.cell(ref, written))),
      at: this.names.cell(written.at ?? SELF, written),
    };
  }

  private terms(written: Written<'count'>): { terms: Terms; variables: string[] } {
    const valueOf = (name: string): Resolved => this.resolve({ kind: 'name', name, source: written.source });
    const resolver = new TermPatternResolver(this.names, written, valueOf);
    const terms = { ...resolver.resolve(written.object), at: this.names.cell(written.at ?? SELF, written) };
    return { terms, variables: [...resolver.own] };
  }

  private overTerms({ quantifier, terms: pattern, body: written }: Written<'overTerms'>): Typed {
    const type = givesCondition(quantifier) ? 'boolean' : 'number';
    const { terms, variables } = this.terms(pattern);
    for (const name of variables.filter((it) => this.names.isVariable(it)))
      this.names.report(
        'type-mismatch',
        `'${name}' is a cell here. Give the part another variable.`,
        pattern,
      );
    return this.names.withValueVariables(variables, (firstPlace) => {
      const body = this.bodyOf(quantifier, written);
      return { kind: 'overTerms', type, quantifier, ...terms, variables, firstPlace, body };
    });
  }

  private binary(written: Written<'binary'>): Typed {
    const { operator } = written;
    const isComparison = !['and', 'or', 'implies', '+', '-', '*', '/', '%'].includes(operator);
    const isEquality = operator === '==' || operator === '!=';
    const places = [written.left, written.right].map((side) => this.placeOf(side));
    // A rule's variables are ordered by inclusion, as in its guards. A quantifier's are ordered only as numbers.
    const last = Math.max(...places);
    if (isComparison && last >= 0 && (isEquality || last < (this.names.scope.valueVariables?.length ?? 0))) {
      const [left, right] = [written.left, written.right].map((side, at) =>
        this.resolve(side, places[at] >= 0 ? 'multiset' : 'number'),
      );
      return { kind: 'binary', type: 'boolean', operator, left, right };
    }
    if (isEquality) {
      const [left, right] = this.alike(written.left, written.right);
      return { kind: 'binary', type: 'boolean', operator, left, right };
    }
    const operands = ['and', 'or', 'implies'].includes(operator) ? 'boolean' : 'number';
    const type = ['+', '-', '*', '/', '%'].includes(operator) ? 'number' : 'boolean';
    const [left, right] = [written.left, written.right].map((side) => this.resolve(side, operands));
    return { kind: 'binary', type, operator, left, right };
  }

  /** Of a variable for a multiset, which is the same in every configuration. Otherwise -1. */
  private placeOf(written: Expression): number {
    if (written.kind === 'call' && isOfOtherConfiguration(written.name) && written.arguments.length === 1)
      return this.placeOf(written.arguments[0]);
    if (written.kind !== 'name' || this.names.isVariable(written.name)) return -1;
    return this.names.valueVariables.indexOf(written.name);
  }

  /** In `j == 3` the 3 is a cell and in `#a == 3` a number, so the side that is surer of its type goes first. */
  private alike(left: Expression, right: Expression): Resolved[] {
    const swapped = this.ambiguityOf(left) > this.ambiguityOf(right);
    const [surer, other] = swapped ? [right, left] : [left, right];
    const first = this.resolve(surer);
    const second = this.resolve(other, first.kind === 'invalid' ? undefined : first.type);
    return swapped ? [second, first] : [first, second];
  }

  private ambiguityOf(written: Expression): number {
    if (written.kind === 'number') return 2;
    return Number(written.kind === 'name' && !this.names.isVariable(written.name));
  }

  private quantified(written: Written<'quantified'>): Typed {
    const { quantifier, variable } = written;
    const type = givesCondition(quantifier) ? 'boolean' : 'number';
    const { usedSlots } = this.names;
    return this.names.withVariable(variable, (slot) => {
      const usedCurrentCell = usedSlots.delete(CURRENT_CELL_SLOT);
      this.quantifierDepth = Math.max(this.quantifierDepth, ++this.openQuantifiers);
      const body = this.bodyOf(quantifier, written.body);
      this.openQuantifiers--;
      if (usedSlots.has(CURRENT_CELL_SLOT) && !usedSlots.has(slot)) this.idleQuantifiers.push(written);
      if (usedCurrentCell) usedSlots.add(CURRENT_CELL_SLOT);
      return { kind: 'quantified', type, quantifier, variable, slot, body };
    });
  }

  private bodyOf(quantifier: Quantifier, written: Expression): Resolved {
    if (quantifier !== 'count')
      return this.resolve(written, givesCondition(quantifier) ? 'boolean' : 'number');
    const body = this.resolve(written);
    if (body.type !== 'boolean' && body.kind !== 'invalid') {
      const found = `'${expressionSource(written)}' is ${TYPE_NAMES[body.type]}`;
      const hint = "Put a comparison in brackets, as in 'count j: (#a@j > 0)'.";
      this.names.report('type-mismatch', `${found}, but 'count' needs a condition. ${hint}`, written);
    }
    return body;
  }

  inOtherConfiguration(kind: 'next' | 'initially', written: Written<'call'>, expected?: ValueType): Typed {
    const { within } = this;
    if (kind === 'next' && (within || !this.names.scope.allowsNext)) {
      const why = within
        ? `cannot stand inside ${within === 'next' ? 'another ' : ''}'${within}'`
        : "stands only in a plain 'always' property";
      this.names.report('unknown-function', `'next' ${why}.`, written);
      return INVALID;
    }
    this.usesNext ||= kind === 'next';
    this.within = kind;
    const operand = this.resolve(written.arguments[0], expected);
    this.within = within;
    // A mismatch with `expected` has been reported of the operand.
    return operand.kind === 'invalid' ? INVALID : { kind, type: expected ?? operand.type, operand };
  }
}
