import { LIMITS } from '../model/limits';
import type { Value } from '../model/configuration';
import type { TrainReading } from '../model/neurons';
import { Topology } from '../model/topology';
import { abridgedValue } from '../model/value';
import { cellText, valueText } from '../notation/paper';
import { cellSource } from '../notation/source';
import { patternCounter, patternMatcher } from '../run/pattern-counter';
import type { GivenVariables } from '../run/pattern-counter';
import { grouped } from '../text/words';
import { divide, exact, failure, NoGap, NoResult, power } from './arithmetic';
import { inEveryOrder, mayHaveNoValue } from './cell-order';
import type { Closure, Configuration } from './configuration';
import { findCycle } from './cycle';
import { Invariants } from './invariants';
import type { Sweep } from './invariants';
import { asMultiset, compareMultisets } from './multisets';
import { TermQuantifiers } from './over-terms';
import { CURRENT_CELL_SLOT } from './resolved';
import type { Resolved, ResolvedAs, ResolvedCell, Terms } from './resolved';
import { cellCountIn } from './scope';
import type { ModuleScope } from './scope';
import { StructureMeasures } from './structure-measures';

const isDissolved = (configuration: Configuration, cell: number): boolean =>
  configuration.stateOf(cell) === 'dissolved';

/** Turns resolved expressions into functions, for one structure. */
export class ClosureBuilder {
  /** What the variables for multisets stand for, by place, in the evaluation under way. */
  readonly values: Value[] = [];

  readonly topology: Topology;
  /** Without the environment. */
  readonly cellCount: number;
  private readonly termQuantifiers = new TermQuantifiers(this.values);
  private readonly invariants = new Invariants();

  /** `readings` gets what the functions read of trains. */
  constructor(
    readonly scope: ModuleScope,
    readonly readings: TrainReading[] = [],
  ) {
    this.cellCount = cellCountIn(scope);
    this.topology = Topology.of(scope.structure);
  }

  build(node: Resolved): Closure {
    return this.invariants.closureOf(node, () => this.byKind(node));
  }

  /** For a caller that itself puts one cell after another in this slot. */
  sweep(node: Resolved, slot?: number): Sweep {
    return this.invariants.sweep({ kind: 'quantified', slot }, () => this.build(node));
  }

  private byKind(node: Resolved): Closure {
    const { topology } = this;
    switch (node.kind) {
      case 'invalid':
        throw new Error('An expression with problems cannot be compiled.');
      case 'constant': {
        const { value } = node;
        return () => value;
      }
      case 'cell':
      case 'variable':
        return this.cell(node);
      case 'step':
        return (configuration) => configuration.step;
      case 'messages':
        return (configuration) => exact(configuration.messages, node);
      case 'time':
        return (configuration) => configuration.time ?? configuration.step;
      case 'diameter':
        return this.diameter(node);
      case 'degree': {
        const { starts } = topology.adjacency('both');
        const of = this.number(node.operand);
        return (c, slots) => starts[of(c, slots) + 1] - starts[of(c, slots)];
      }
      case 'crashed': {
        const at = this.cell(node.at);
        return (c, slots) => c.isCrashed?.(at(c, slots)) === true;
      }
      case 'cellCount':
        return () => this.cellCount;
      case 'arcCount':
        return () => topology.arcCount;
      case 'count':
        return this.count(node);
      case 'state': {
        const at = this.cell(node.at);
        return (c, slots) => c.stateOf(at(c, slots));
      }
      case 'termCount':
        return this.termCount(node);
      case 'overTerms':
        return this.overTerms(node);
      case 'picked': {
        const { values } = node;
        const at = this.cell(node.at);
        return (c, slots) => values[at(c, slots)];
      }
      case 'multiset':
        return () => this.values[node.place];
      case 'units':
        return this.units(node.operand);
      case 'next': {
        const operand = this.build(node.operand);
        return (c, slots) => operand(c.next ?? c, slots);
      }
      case 'initially': {
        const { first } = this.scope;
        const operand = this.build(node.operand);
        first();
        return (_, slots) => operand(first(), slots);
      }
      case 'result': {
        const operand = new ClosureBuilder({ ...this.scope, isResult: true }, this.readings).build(
          node.operand,
        );
        return (c, slots) => operand(c, slots.with(CURRENT_CELL_SLOT, 0));
      }
      case 'power': {
        const [base, exponent] = [this.number(node.left), this.number(node.right)];
        return (c, slots) => power(base(c, slots), exponent(c, slots), node);
      }
      case 'not': {
        const operand = this.build(node.operand);
        return (c, slots) => !operand(c, slots);
      }
      case 'negate': {
        const operand = this.number(node.operand);
        return (c, slots) => 0 - operand(c, slots);
      }
      case 'binary':
        return this.binary(node);
      case 'quantified':
        return this.quantified(node);
      case 'structure':
        return this.structureFunction(node);
      case 'tree':
        return this.tree(node);
      case 'train':
        return this.train(node);
      case 'acyclic':
        return (configuration) => !findCycle(configuration, topology.cellCount, node.name);
    }
  }

  cell(cell: ResolvedCell): Closure<number> {
    if (cell.kind === 'variable') {
      const { slot } = cell;
      return (_, slots) => slots[slot];
    }
    const index = this.topology.indexOf(cell.id) as number;
    return () => index;
  }

  private number(node: Resolved): Closure<number> {
    return this.build(node) as Closure<number>;
  }

  private multiset(node: Resolved): Closure<Value> {
    const value = this.build(node) as Closure<Value | number>;
    return (c, slots) => asMultiset(value(c, slots));
  }

  private units(node: Resolved): Closure<number> {
    const multiset = this.multiset(node);
    return (c, slots) => {
      const value = multiset(c, slots);
      if (value.objects.length === 0) return value.units;
      throw failure(node, `is not a number, since it holds objects: ${valueText(abridgedValue(value, 10))}`);
    };
  }

  private count(node: ResolvedAs<'count'>): Closure<number> {
    const { name } = node;
    const at = this.countedCell(node);
    const subscripts = node.subscripts.map((subscript) => subscript && this.cell(subscript));
    const cells: (number | undefined)[] = subscripts.map(() => undefined);
    return (c, slots) => {
      for (let place = 0; place < cells.length; place++) cells[place] = subscripts[place]?.(c, slots);
      return exact(c.count(at(c, slots), name, cells), node);
    };
  }

  private countedCell(node: ResolvedAs<'count'>): Closure<number> {
    const { isResult, ruleSets, structure } = this.scope;
    const at = this.cell(node.at);
    if (!isResult || ruleSets[0].kind !== 'membranes') return at;
    return (c, slots) => {
      const cell = at(c, slots);
      if (!isDissolved(c, cell)) return cell;
      throw failure(
        node,
        `has no value: membrane ${cellSource(structure.cells[cell])} is dissolved`,
        NoResult,
      );
    };
  }

  private train(node: ResolvedAs<'train'>): Closure<number> {
    const { name: kind, cell } = node;
    const from = node.from ? this.number(node.from)(this.scope.first(), []) : 0;
    const reading = kind === 'binary' ? { kind, cell, from } : { kind, cell };
    this.readings.push(reading);
    return (c) => {
      const value = c.read?.(reading);
      if (value !== undefined) return exact(value, node);
      throw failure(node, 'has no value: the output has got spikes in fewer than two steps', NoGap);
    };
  }

  private tree({ from, to, way }: ResolvedAs<'tree'>): Closure {
    const [one, other] = [this.number(from), this.number(to)];
    const isParent = (c: Configuration, parent: number, child: number): boolean => {
      let above: number | undefined = child;
      do above = this.topology.neighbors(above, 'up').at(0);
      while (above !== undefined && isDissolved(c, above));
      return above === parent && !isDissolved(c, child);
    };
    return (c, slots) => {
      const [j, k] = [one(c, slots), other(c, slots)];
      return isParent(c, j, k) || (way === 'both' && isParent(c, k, j));
    };
  }

  private termCount(node: ResolvedAs<'termCount'>): Closure<number> {
    const count = patternCounter(this.scope.ruleSets, this.scope.structure, node.pattern);
    const [at, given] = [this.cell(node.at), this.given(node)];
    return (c, slots) => exact(count(c, at(c, slots), given(c, slots)), node);
  }

  private overTerms(node: ResolvedAs<'overTerms'>): Closure {
    const match = patternMatcher(this.scope.ruleSets, this.scope.structure, node.pattern, node.variables);
    const [at, given, body] = [this.cell(node.at), this.given(node), this.build(node.body)];
    return (c, slots) =>
      this.termQuantifiers.evaluate(
        node,
        (visit) => match(c, at(c, slots), given(c, slots), visit),
        () => Number(body(c, slots)),
      );
  }

  private given(node: Terms): (configuration: Configuration, slots: number[]) => GivenVariables {
    const cells = [...node.cells].map(([name, cell]) => ({ name, of: this.cell(cell) }));
    const values = [...node.values].map(([name, value]) => ({ name, of: this.multiset(value) }));
    const given = { cells: new Map<string, number>(), values: new Map<string, Value>() };
    return (c, slots) => {
      for (const { name, of } of cells) given.cells.set(name, of(c, slots));
      for (const { name, of } of values) given.values.set(name, of(c, slots));
      return given;
    };
  }

  private binary(node: ResolvedAs<'binary'>): Closure {
    if (node.left.type === 'multiset' || node.right.type === 'multiset') {
      const [left, right] = [this.multiset(node.left), this.multiset(node.right)];
      return (c, slots) => compareMultisets(left(c, slots), node.operator, right(c, slots));
    }
    const [left, right] = [this.number(node.left), this.number(node.right)];
    switch (node.operator) {
      case '+':
        return (c, slots) => exact(left(c, slots) + right(c, slots), node);
      case '-':
        return (c, slots) => exact(left(c, slots) - right(c, slots), node);
      case '*':
        return (c, slots) => exact(left(c, slots) * right(c, slots), node);
      case '/':
      case '%':
        return (c, slots) => divide(left(c, slots), right(c, slots), node);
      case 'and':
        return (c, slots) => left(c, slots) && right(c, slots);
      case 'or':
        return (c, slots) => left(c, slots) || right(c, slots);
      case 'implies':
        return (c, slots) => !left(c, slots) || right(c, slots);
      case '==':
        return (c, slots) => left(c, slots) === right(c, slots);
      case '!=':
        return (c, slots) => left(c, slots) !== right(c, slots);
      case '<':
        return (c, slots) => left(c, slots) < right(c, slots);
      case '<=':
        return (c, slots) => left(c, slots) <= right(c, slots);
      case '>':
        return (c, slots) => left(c, slots) > right(c, slots);
      case '>=':
        return (c, slots) => left(c, slots) >= right(c, slots);
    }
  }

  private quantified(node: ResolvedAs<'quantified'>): Closure {
    const { slot, quantifier } = node;
    const { cellCount } = this;
    const body = this.build(node.body);
    if (quantifier === 'min' || quantifier === 'max') {
      const sign = quantifier === 'max' ? 1 : -1;
      // Leaves the first cell with that value in its slot, where an explanation finds it.
      return (c, slots) => {
        let [best, bestCell] = [-sign * Infinity, 0];
        for (let cell = 0; cell < cellCount; cell++) {
          slots[slot] = cell;
          const value = body(c, slots) as number;
          if (sign * value > sign * best) [best, bestCell] = [value, cell];
        }
        slots[slot] = bestCell;
        return best;
      };
    }
    if (quantifier !== 'count' && this.scope.standsForEveryOrder && mayHaveNoValue(node))
      return inEveryOrder(node, body, cellCount);
    if (quantifier === 'sum' || quantifier === 'count') {
      return (c, slots) => {
        let sum = 0;
        for (let cell = 0; cell < cellCount; cell++) {
          slots[slot] = cell;
          sum = exact(sum + Number(body(c, slots)), node);
        }
        return sum;
      };
    }
    const decisive = quantifier === 'some';
    // Leaves the deciding cell in its slot, where an explanation finds it.
    return (c, slots) => {
      for (let cell = 0; cell < cellCount; cell++) {
        slots[slot] = cell;
        if (body(c, slots) === decisive) return decisive;
      }
      return !decisive;
    };
  }

  private structureFunction(node: ResolvedAs<'structure'>): Closure {
    const { topology } = this;
    const [from, to] = [this.number(node.from), this.number(node.to)];
    if (node.name === 'neighbor' || node.name === 'parent') {
      const way = node.name === 'parent' ? 'down' : 'both';
      return (c, slots) => topology.isNeighbor(from(c, slots), to(c, slots), way);
    }
    const measures = StructureMeasures.of(topology.structure);
    if (node.name !== 'distance') {
      const { name, way } = node;
      return (c, slots) => measures[name](from(c, slots), to(c, slots), way);
    }
    return (c, slots) => {
      const distance = measures.distance(from(c, slots), to(c, slots));
      return distance ?? this.noPath(node, [from(c, slots), to(c, slots)]);
    };
  }

  private diameter(node: Resolved): Closure<number> {
    const measures = StructureMeasures.of(this.topology.structure);
    return () => {
      const diameter = measures.diameter() ?? this.noPath(node, [0, measures.unreachableFrom(0)]);
      if (diameter < Infinity) return diameter;
      throw failure(
        node,
        `takes more than ${grouped(LIMITS.diameterWork)} visits to cells and arcs, the limit`,
      );
    };
  }

  private noPath(node: Resolved, ends: readonly number[]): never {
    const names = ends.map((end) => cellText(this.topology.structure.cells[end]));
    throw failure(node, `has no value: no path joins ${names.join(' and ')}`);
  }
}
