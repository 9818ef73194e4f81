import type { Expression } from '../model/expression';
import type { TrainReading } from '../model/neurons';
import type { Way } from '../model/rule';
import { counted } from '../text/words';
import type { Names } from './names';
import { INVALID, isFixed } from './resolved';
import type { Resolved, Typed, Written } from './resolved';
import { FUNCTIONS } from './vocabulary';
import type { StructureFunction, ValueType } from './vocabulary';

const WAYS: readonly Way[] = ['up', 'down', 'both'];

export const isOfOtherConfiguration = (name: string): name is 'next' | 'initially' =>
  name === 'next' || name === 'initially';

/** What resolves the expression around a call. */
interface Outer {
  resolve(written: Expression, expected?: ValueType): Resolved;
  inOtherConfiguration(kind: 'next' | 'initially', written: Written<'call'>, expected?: ValueType): Typed;
}

/** Looks up the functions of one expression, and checks their arguments. */
export class CallResolver {
  constructor(
    private readonly names: Names,
    private readonly outer: Outer,
  ) {}

  call(written: Written<'call'>, expected?: ValueType): Typed {
    const { name, arguments: given } = written;
    const signature = FUNCTIONS.get(name);
    if (!signature) {
      if (this.names.reportUncounted(name, written)) return INVALID;
      const known = [...FUNCTIONS.keys()];
      this.names.reportUnknown('unknown-function', `There is no function '${name}'.`, name, known, written);
      return INVALID;
    }
    const { parameters, takesWay, result, kinds } = signature;
    if (kinds && !this.names.isForKind(name, kinds, written)) return INVALID;
    const way = takesWay && given.length === parameters.length + 1 ? given.at(-1) : undefined;
    if (!way && given.length !== parameters.length) {
      const takes = `'${name}(${parameters.join(', ')})' takes ${counted(parameters.length, 'argument')}`;
      this.names.report('wrong-argument-count', `${takes}, not ${given.length}.`, written);
      return INVALID;
    }
    if (isOfOtherConfiguration(name)) return this.outer.inOtherConfiguration(name, written, expected);
    if (name === 'pow') {
      const [left, right] = given.map((argument) => this.outer.resolve(argument, 'number'));
      return { kind: 'power', type: 'number', left, right };
    }
    if (name === 'degree')
      return { kind: name, type: 'number', operand: this.outer.resolve(given[0], 'cell') };
    if (name === 'spikes' || name === 'binary' || name === 'gap') return this.train(name, written);
    if (name === 'acyclic') return this.acyclic(given[0]);
    const [from, to] = given.slice(0, 2).map((argument) => this.outer.resolve(argument, 'cell'));
    if (this.names.kind === 'membranes')
      return { kind: 'tree', type: 'boolean', from, to, way: name === 'parent' ? 'down' : 'both' };
    return {
      kind: 'structure',
      type: result as ValueType,
      name: name as StructureFunction,
      from,
      to,
      way: way ? this.way(way) : 'both',
    };
  }

  private train(name: TrainReading['kind'], written: Written<'call'>): Typed {
    const { names } = this;
    if (!names.scope.allowsTrains) {
      names.report(
        'unknown-function',
        `'${name}' stands only in a 'result' line or a 'finally' property.`,
        written,
      );
      return INVALID;
    }
    const known = names.problems.length;
    const [output, from] = written.arguments.map((it, at) =>
      this.outer.resolve(it, at === 0 ? 'cell' : 'number'),
    );
    if (names.problems.length > known) return INVALID;
    const cell = names.output(output.written, output.kind === 'cell' ? output.id : undefined);
    if (name === 'binary' && !isFixed(from))
      names.report(
        'type-mismatch',
        'The first step must be fixed: write it with numbers and picks.',
        from.written,
      );
    return cell === undefined ? INVALID : { kind: 'train', type: 'number', name, cell, from };
  }

  private way(argument: Expression): Way {
    const way = WAYS.find((name) => argument.kind === 'name' && argument.name === name);
    if (!way)
      this.names.report('type-mismatch', "The third argument is a way: 'up', 'down' or 'both'.", argument);
    return way ?? 'both';
  }

  private acyclic(argument: Expression): Typed {
    if (argument.kind !== 'name') {
      const message = "'acyclic' takes the bare name of an object with one subscript, as in 'acyclic(c)'.";
      this.names.report('type-mismatch', message, argument);
      return INVALID;
    }
    this.names.requireObject(argument.name, 1, 0, argument);
    return { kind: 'acyclic', type: 'boolean', name: argument.name };
  }
}
