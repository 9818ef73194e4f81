import { abridgedValue } from '../model/value';
import { cellSource, valueShown } from '../notation/source';
import { listed } from '../text/words';
import type { ClosureBuilder } from './closures';
import type { Configuration } from './configuration';
import { findCycle } from './cycle';
import type { Resolved, ResolvedAs } from './resolved';
import { expressionSource } from './source';
import type { ExpressionValue } from './vocabulary';

export interface Explanation {
  /** `for j = 2, #c_*@2 is 3`. Empty when the expression has nothing to look up. */
  readonly text: string;
  /** The cells that the text is about, as indices. */
  readonly cells: number[];
}

const MAX_CELLS_OF_CYCLE_SHOWN = 12;

/** Finds the cells and values that give an expression its value in one configuration. */
export class Explainer {
  private readonly witnesses: string[] = [];
  private readonly facts = new Set<string>();
  private readonly cells = new Set<number>();

  constructor(
    private readonly builder: ClosureBuilder,
    private readonly configuration: Configuration,
    private readonly slots: number[],
  ) {}

  /** `variables` gives the cell ID of each variable in scope. */
  explain(root: Resolved, variables: ReadonlyMap<string, string>): Explanation {
    this.visit(root, variables);
    const witnesses = this.witnesses.length > 0 ? `for ${listed(this.witnesses)}` : '';
    return { text: [witnesses, listed([...this.facts])].filter(Boolean).join(', '), cells: [...this.cells] };
  }

  private visit(node: Resolved, variables: ReadonlyMap<string, string>): void {
    const text = (): string => expressionSource(node.written, variables);
    switch (node.kind) {
      case 'not':
      case 'negate':
      case 'units':
        this.visit(node.operand, variables);
        break;
      case 'binary':
        for (const side of this.decidingSides(node)) this.visit(side, variables);
        break;
      case 'quantified':
        this.visitQuantified(node, variables);
        break;
      case 'overTerms':
        this.visitOverTerms(node, variables);
        break;
      case 'acyclic':
        this.visitAcyclic(node);
        break;
      case 'next':
        this.visitIn(this.configuration.next ?? this.configuration, node, variables);
        break;
      case 'initially':
        this.visitIn(this.builder.scope.first(), node, variables);
        break;
      case 'power':
        for (const side of [node.left, node.right]) this.visit(side, variables);
        break;
      case 'multiset':
        if (!node.isQuantified) this.facts.add(`${text()} is ${this.textOf(node)}`);
        break;
      case 'count':
      case 'termCount':
      case 'picked':
      case 'state':
      case 'crashed':
        this.cells.add(this.builder.cell(node.at)(this.configuration, this.slots));
        this.facts.add(`${text()} is ${this.textOf(node)}`);
        break;
      case 'structure':
      case 'result':
      case 'tree':
      case 'train':
      case 'degree':
      case 'diameter':
      case 'step':
      case 'messages':
      case 'time':
      case 'cellCount':
      case 'arcCount':
        this.facts.add(`${text()} is ${this.textOf(node)}`);
        break;
      case 'cell':
      case 'variable':
      case 'constant':
      case 'invalid':
    }
  }

  private decidingSides({ operator, left, right }: ResolvedAs<'binary'>): Resolved[] {
    if (operator !== 'and' && operator !== 'or' && operator !== 'implies') return [left, right];
    if (this.valueOf(left) === (operator === 'or')) return [left];
    return this.valueOf(right) === (operator !== 'and') ? [right] : [left, right];
  }

  private visitQuantified(node: ResolvedAs<'quantified'>, variables: ReadonlyMap<string, string>): void {
    const { quantifier, variable, slot, body } = node;
    const value = this.valueOf(node);
    const fact = `(${expressionSource(node.written, variables)}) is ${this.textOf(node)}`;
    const isExtreme = quantifier === 'min' || quantifier === 'max';
    if (!isExtreme && value !== (quantifier === 'some')) return void this.facts.add(fact);
    const witness = this.slots[slot];
    const id = this.builder.topology.structure.cells[witness];
    this.cells.add(witness);
    if (isExtreme) return void this.facts.add(`${fact} (at ${variable} = ${cellSource(id)})`);
    this.witnesses.push(`${variable} = ${cellSource(id)}`);
    this.visit(body, new Map([...variables, [variable, id]]));
  }

  private visitOverTerms(node: ResolvedAs<'overTerms'>, variables: ReadonlyMap<string, string>): void {
    const { builder } = this;
    this.cells.add(builder.cell(node.at)(this.configuration, this.slots));
    if (this.valueOf(node) !== (node.quantifier === 'some')) {
      this.facts.add(`(${expressionSource(node.written, variables)}) is ${this.textOf(node)}`);
      return;
    }
    node.variables.forEach((name, at) => {
      const value = builder.values[node.firstPlace + at];
      const text = value.objects.length === 0 ? value.units : `(${valueShown(abridgedValue(value))})`;
      this.witnesses.push(`${name} = ${text}`);
    });
    this.visit(node.body, variables);
  }

  private visitIn(
    other: Configuration,
    node: Resolved & { operand: Resolved },
    variables: ReadonlyMap<string, string>,
  ): void {
    const { text, cells } = new Explainer(this.builder, other, this.slots).explain(node.operand, variables);
    for (const cell of cells) this.cells.add(cell);
    const reason = node.type === 'boolean' && text ? ` (${text})` : '';
    this.facts.add(`${expressionSource(node.written, variables)} is ${this.textOf(node)}${reason}`);
  }

  private visitAcyclic({ name }: ResolvedAs<'acyclic'>): void {
    const { cells: ids } = this.builder.topology.structure;
    const cycle = findCycle(this.configuration, ids.length, name);
    if (!cycle) {
      this.facts.add(`${name} forms no cycle`);
      return;
    }
    for (const cell of cycle) this.cells.add(cell);
    const shown = cycle.slice(0, MAX_CELLS_OF_CYCLE_SHOWN).map((cell) => cellSource(ids[cell]));
    const rest = cycle.length > shown.length ? ['…'] : [];
    this.facts.add(`${name} forms the cycle ${[...shown, ...rest, shown[0]].join(' → ')}`);
  }

  private textOf(node: Resolved): string {
    const value = this.valueOf(node);
    return typeof value === 'object' ? valueShown(abridgedValue(value)) : String(value);
  }

  private valueOf(node: Resolved): ExpressionValue {
    return this.builder.build(node)(this.configuration, this.slots);
  }
}
