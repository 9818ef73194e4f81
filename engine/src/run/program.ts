import { partCountOf, shapeOf, usesTerms } from '../model/parts';
import { cellRefsOf, variablesOf } from '../model/rule';
import type { ObjectDeclaration, Pattern, PRule, PRuleSet, RuleSet, Way } from '../model/rule';
import { compareNaturally } from '../text/natural-order';
import type { Copies } from './application';
import { instancesMayCompete } from './choices/competition';

export interface ObjectKind {
  readonly name: string;
  readonly arity: number;
  readonly partCount: number;
  /**
   * Below `plainCount`, its place among a cell's counts; from there on, among a cell's bags. An object with two
   * subscripts and no parts also takes the next bag, which holds it with the subscripts swapped.
   */
  readonly id: number;
  /** Its place in `Program.objects`. */
  rank: number;
  /** The parts that some rule has in braces. */
  readonly curlyParts: Set<number>;
}

export const isPlain = ({ arity, partCount }: ObjectKind): boolean => arity === 0 && partCount === 0;
/** Whether it has two bags, one ordered by each subscript. */
export const isTwoWay = ({ arity, partCount }: ObjectKind): boolean => arity === 2 && partCount === 0;

/** One state of one rule set, with its rules in order. */
export interface Block {
  readonly id: number;
  readonly ruleSet: PRuleSet;
  readonly state: string;
  readonly rules: InternedRule[];
}

export interface InternedRule {
  readonly id: number;
  readonly rule: PRule;
  readonly block: Block;
  /** Its place among its block's rules. */
  readonly position: number;
  readonly target: Block;
  readonly variables: readonly string[];
  readonly mayCompete: boolean;
  /** Such a rule is run by `matching/`, and any other by generated code. */
  readonly usesTerms: boolean;
}

const programs = new WeakMap<PRuleSet, Program[]>();

/** Rule sets with every name turned into a number. It knows no structure, so many modules can share one. */
export class Program {
  /** By name, the order in which they are shown. */
  readonly objects: ObjectKind[] = [];
  readonly objectsById: ObjectKind[] = [];
  readonly plainCount: number;
  readonly bagCount: number;
  readonly blocks: Block[] = [];
  readonly rules: InternedRule[] = [];
  /** The cells that rules name, each with its number and the first rule that names it. */
  readonly fixedCells = new Map<string, { readonly id: number; readonly rule: PRule }>();
  readonly usesTerms: boolean;
  readonly ways = new Set<Way>();
  private readonly objectsByName = new Map<string, ObjectKind[]>();
  private readonly idsByRule = new Map<PRule, number>();
  private readonly blocksByState = new Map<RuleSet, Map<string, Block>>();

  static of(ruleSets: readonly PRuleSet[]): Program {
    const known = programs.get(ruleSets[0]) ?? [];
    programs.set(ruleSets[0], known);
    const same = ({ ruleSets: other }: Program): boolean =>
      other.length === ruleSets.length && other.every((ruleSet, index) => ruleSet === ruleSets[index]);
    return known.find(same) ?? known[known.push(new Program(ruleSets)) - 1];
  }

  private constructor(private readonly ruleSets: readonly PRuleSet[]) {
    const declarations = ruleSets.flatMap((ruleSet) => ruleSet.objects);
    for (const it of declarations) if (it.parameters.length + partCountOf(it) === 0) this.declare(it);
    this.plainCount = this.objectsById.length;
    for (const it of declarations) this.declare(it);
    this.bagCount = this.objectsById.length - this.plainCount;
    this.objects.sort(
      (a, b) => compareNaturally(a.name, b.name) || a.partCount - b.partCount || a.arity - b.arity,
    );
    this.objects.forEach((kind, rank) => (kind.rank = rank));
    for (const ruleSet of ruleSets) this.addRuleSet(ruleSet);
    this.usesTerms = this.objects.some((it) => it.partCount > 0) || this.rules.some((it) => it.usesTerms);
  }

  findObject(name: string, arity: number, partCount = 0): ObjectKind | undefined {
    for (const kind of this.objectsByName.get(name) ?? [])
      if (kind.arity === arity && kind.partCount === partCount) return kind;
    return undefined;
  }

  /** For objects that the checks have found declared. */
  objectOf(object: Pattern | Copies): ObjectKind {
    const { name, subscripts, parts } = object;
    const kind = this.findObject(name, subscripts.length, parts?.length);
    if (!kind)
      throw new Error(`The object ${shapeOf(object)} is not declared with ${subscripts.length} subscripts.`);
    return kind;
  }

  /** For an object that is not plain. */
  bagOf(cell: number, kind: ObjectKind): number {
    return cell * this.bagCount + kind.id - this.plainCount;
  }

  /** A rule that several rule sets inherit has several IDs, any of which names it. */
  idOf(rule: PRule): number {
    return this.idsByRule.get(rule) as number;
  }

  findBlock(ruleSet: RuleSet, state: string): Block | undefined {
    return this.blocksByState.get(ruleSet)?.get(state);
  }

  /** For states that the checks have found declared. */
  blockOf(ruleSet: RuleSet, state: string): Block {
    const block = this.findBlock(ruleSet, state);
    if (!block) throw new Error(`The state ${state} is not declared in ${ruleSet.name}.`);
    return block;
  }

  private declare({ name, parameters: { length: arity }, partCount = 0 }: ObjectDeclaration): void {
    if (this.findObject(name, arity, partCount)) return;
    const kind = {
      name,
      arity,
      partCount,
      id: this.objectsById.length,
      rank: 0,
      curlyParts: new Set<number>(),
    };
    this.objectsByName.set(name, [...(this.objectsByName.get(name) ?? []), kind]);
    this.objects.push(kind);
    this.objectsById.push(...(isTwoWay(kind) ? [kind, kind] : [kind]));
  }

  private addRuleSet(ruleSet: PRuleSet): void {
    const blocks = new Map<string, Block>();
    this.blocksByState.set(ruleSet, blocks);
    for (const state of ruleSet.states.length > 0 ? ruleSet.states : ['s0']) {
      const block = { id: this.blocks.length, ruleSet, state, rules: [] };
      this.blocks.push(block);
      blocks.set(state, block);
    }
    for (const rule of ruleSet.rules) {
      const block = this.blockOf(ruleSet, rule.from);
      const interned = {
        id: this.rules.length,
        rule,
        block,
        position: block.rules.length,
        target: this.blockOf(ruleSet, rule.to),
        variables: variablesOf(rule),
        mayCompete: instancesMayCompete(rule),
        usesTerms: usesTerms(rule),
      };
      this.rules.push(interned);
      this.idsByRule.set(rule, interned.id);
      block.rules.push(interned);
      for (const object of rule.left)
        object.parts?.forEach(({ braces }, at) => braces && this.objectOf(object).curlyParts.add(at));
      for (const { way } of rule.messages) this.ways.add(way);
      for (const ref of cellRefsOf(rule)) {
        if (ref.kind !== 'cell' || this.fixedCells.has(ref.id)) continue;
        this.fixedCells.set(ref.id, { id: this.fixedCells.size, rule });
      }
    }
  }
}
