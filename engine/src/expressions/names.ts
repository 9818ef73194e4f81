import type { Expression } from '../model/expression';
import { partCountOf, shapeOf } from '../model/parts';
import { statesOf } from '../model/rule';
import type { CellRef, ObjectDeclaration, RuleSet } from '../model/rule';
import type { SourceSpan } from '../model/source';
import { Topology } from '../model/topology';
import { splitState } from '../notation/paper';
import { closest, didYouMean } from '../text/suggest';
import { counted, listed } from '../text/words';
import { CURRENT_CELL_SLOT } from './resolved';
import type { ResolvedCell } from './resolved';
import type { NameScope } from './scope';
import { BUILT_IN_NAMES, KIND_NAMES, YIELDING_NAMES } from './vocabulary';

export type ProblemCode =
  | 'unknown-object'
  | 'wrong-subscript-count'
  | 'unknown-cell'
  | 'unknown-state'
  | 'unknown-name'
  | 'unknown-function'
  | 'wrong-argument-count'
  | 'type-mismatch'
  | 'no-current-cell'
  | 'number-too-large'
  | 'expression-too-long';

export interface ExpressionProblem {
  readonly code: ProblemCode;
  readonly message: string;
  readonly source?: SourceSpan;
  /** The name that was probably meant. */
  readonly suggestion?: string;
}

const MAX_CELLS_TO_SUGGEST_FROM = 10_000;

const countOfAll = (object: ObjectDeclaration): string =>
  `#${object.name}${['', '_*', '_{*,*}'][object.parameters.length]}${'(_)'.repeat(partCountOf(object))}`;

/** Looks up the names of one expression, and collects its problems. */
export class Names {
  readonly problems: ExpressionProblem[] = [];
  /** The slots that something has referred to. */
  readonly usedSlots = new Set<number>();
  slotCount: number;
  /** The variables for multisets, by place. */
  readonly valueVariables: string[];
  private readonly variables: { readonly name: string; readonly slot: number }[];

  constructor(readonly scope: NameScope) {
    const names = ['i', ...(scope.variables ?? [])];
    this.slotCount = names.length;
    this.valueVariables = [...(scope.valueVariables ?? [])];
    this.variables = names.map((name, slot) => ({ name, slot })).slice(scope.currentCell ? 0 : 1);
  }

  report(code: ProblemCode, message: string, { source }: Expression): void {
    this.problems.push({ code, message, source });
  }

  reportUnknown(code: ProblemCode, message: string, name: string, known: string[], at: Expression): void {
    const suggestion = closest(name, known);
    this.problems.push({ code, message: message + didYouMean(name, known), source: at.source, suggestion });
  }

  withVariable<Result>(name: string, resolve: (slot: number) => Result): Result {
    this.variables.push({ name, slot: this.slotCount });
    const result = resolve(this.slotCount++);
    this.variables.pop();
    return result;
  }

  withValueVariables<Result>(names: readonly string[], resolve: (firstPlace: number) => Result): Result {
    const firstPlace = this.valueVariables.length;
    this.valueVariables.push(...names);
    const result = resolve(firstPlace);
    this.valueVariables.length = firstPlace;
    return result;
  }

  get kind(): RuleSet['kind'] {
    return this.scope.ruleSets.at(0)?.kind ?? 'p';
  }

  /** Reports a built-in name that has no meaning in this kind of system. */
  isForKind(name: string, kinds: readonly RuleSet['kind'][], at: Expression): boolean {
    if (kinds.includes(this.kind)) return true;
    const message = `'${name}' is only for ${listed(kinds.map((kind) => KIND_NAMES[kind]))}.`;
    if (!this.reportUncounted(name, at)) this.report('unknown-name', message, at);
    return false;
  }

  /** The index of the output that an argument names. */
  output(argument: Expression, id?: string): number | undefined {
    const { structure, ruleSets } = this.scope;
    const cell = id === undefined ? undefined : structure && Topology.of(structure).indexOf(id);
    if (ruleSets.some((it) => it.kind === 'neurons' && it.outputs.some((output) => output === cell)))
      return cell;
    this.report(
      'type-mismatch',
      "Only an output has a train. Name one that an 'output' line declares.",
      argument,
    );
    return undefined;
  }

  isVariable(name: string): boolean {
    return this.variables.some((variable) => variable.name === name);
  }

  isState(name: string): boolean {
    return this.scope.ruleSets.some((ruleSet) => statesOf(ruleSet).includes(name));
  }

  isCell(id: string): boolean {
    const { structure } = this.scope;
    return structure ? Topology.of(structure).indexOf(id) !== undefined : /^[1-9]\d*$/.test(id);
  }

  cell(ref: CellRef, at: Expression): ResolvedCell {
    if (ref.kind === 'cell') return this.cellById(ref.id, [], at);
    const name = ref.kind === 'self' ? 'i' : ref.name;
    const slot = this.variables.findLast((variable) => variable.name === name)?.slot;
    if (slot !== undefined) {
      this.usedSlots.add(slot);
      return { kind: 'variable', slot };
    }
    if (name !== 'i') return this.cellById(name, this.variableNames(), at);
    this.report('no-current-cell', "There is no current cell here. Name one with '@', as in '#a@1'.", at);
    return { kind: 'variable', slot: CURRENT_CELL_SLOT };
  }

  /** `partCount` tells apart the objects of one name. */
  requireObject(name: string, subscripts: number, partCount: number, at: Expression): void {
    const named = this.objects().filter((object) => object.name === name);
    const shaped = named.filter((object) => partCountOf(object) === partCount);
    if (named.length === 0) {
      const known = this.objects().map((object) => object.name);
      this.reportUnknown('unknown-object', `The object '${name}' is not declared.`, name, known, at);
    } else if (shaped.length === 0) {
      const declared = listed([...new Set(named.map((object) => `'${shapeOf(object)}'`))]);
      const message = `The object '${shapeOf({ name, partCount })}' is not declared, only ${declared}.`;
      this.report('unknown-object', `${message} '${countOfAll(named[0])}' counts all of those.`, at);
    } else if (!shaped.some(({ parameters }) => parameters.length === subscripts)) {
      const hint = subscripts === 0 ? ` '${countOfAll(shaped[0])}' counts them all.` : '';
      const arity = counted(shaped[0].parameters.length, 'subscript');
      this.report(
        'wrong-subscript-count',
        `The object '${name}' has ${arity}, not ${subscripts}.${hint}`,
        at,
      );
    }
  }

  isObject(name: string): boolean {
    return this.objects().some((object) => object.name === name && !object.partCount);
  }

  /** False if no object is meant. `c_3` is read as the name `c3`, as a state would be. */
  reportUncounted(name: string, at: Expression): boolean {
    const { stem, index } = splitState(name);
    const object = this.objects().find((it) => it.name === name);
    const indexed = this.objects().find((it) => it.name === stem && it.parameters.length === 1);
    const meant = object ?? (this.isCell(index) ? indexed : undefined);
    if (!meant) return false;
    const suggestion = object ? countOfAll(object) : countOfAll(meant).replace('*', index);
    const what = object ? name : `${stem}_${index}`;
    const message = `'${what}' is an object. Write '${suggestion}' for the number of its copies.`;
    this.problems.push({ code: 'unknown-name', message, source: at.source, suggestion });
    return true;
  }

  reportUnknownState(name: string, at: Expression): void {
    this.reportUnknown('unknown-state', `The state '${name}' is not declared.`, name, this.states(), at);
  }

  reportUnknownName(name: string, at: Expression): void {
    if (this.reportUncounted(name, at)) return;
    const { numbers = new Map() } = this.scope;
    const variables = [...this.variableNames(), ...this.valueVariables, ...numbers.keys()];
    const builtIn = [...BUILT_IN_NAMES.keys(), ...YIELDING_NAMES.keys()];
    const known = [...variables, ...builtIn, ...this.states(), ...this.cellIds()];
    this.reportUnknown('unknown-name', `'${name}' is not a variable, a state or a cell.`, name, known, at);
  }

  private cellById(id: string, variables: string[], at: Expression): ResolvedCell {
    if (!this.isCell(id)) {
      const isNumber = /^\d+$/.test(id);
      const message = isNumber ? `There is no cell ${id}.` : `There is no cell or variable '${id}'.`;
      this.reportUnknown('unknown-cell', message, id, isNumber ? [] : [...variables, ...this.cellIds()], at);
    }
    return { kind: 'cell', id };
  }

  private variableNames(): string[] {
    return this.variables.map(({ name }) => name);
  }

  private objects(): ObjectDeclaration[] {
    return this.scope.ruleSets.flatMap(({ objects }) => objects);
  }

  private states(): string[] {
    return this.scope.ruleSets.flatMap(statesOf);
  }

  private cellIds(): string[] {
    return this.scope.structure?.cells.slice(0, MAX_CELLS_TO_SUGGEST_FROM) ?? [];
  }
}
