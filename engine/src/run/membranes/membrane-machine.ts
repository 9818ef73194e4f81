import { append, remembered } from '../../collections';
import { LIMITS } from '../../model/limits';
import { NO_PARENT, parentsNow, rulesAbove } from '../../model/membranes';
import type { Module } from '../../model/module';
import type { MembraneRule, MembraneRuleSet, Occurrence, Pattern, Send } from '../../model/rule';
import { multisetText, patternText } from '../../notation/paper';
import { cellSource } from '../../notation/source';
import { counted } from '../../text/words';
import type { Delivery } from '../application';
import type { Chooser } from '../chooser';
import { CountMachine } from '../counts/count-machine';
import type { CountSnapshot, Move } from '../counts/count-machine';
import type { Counts } from '../rule-choice';
import { rulesText } from '../counts/verdict';
import type { Verdict } from '../counts/verdict';
import { MaximalChoice } from './maximal-choice';
import type { Contender, Need } from './maximal-choice';

/** A rule with its objects as numbers: in `left` their places in `taken`, and otherwise those in a membrane's row. */
interface Numbered extends Contender {
  readonly rule: MembraneRule;
  readonly takes: readonly Need[];
  readonly right: readonly Need[];
  readonly sends: readonly { readonly objects: readonly Need[]; readonly to: Send['to'] }[];
  readonly promoters: readonly Need[];
}

/** The tree as it is now. */
interface Tree {
  readonly parents: Int32Array;
  readonly children: ReadonlyMap<number, Int32Array>;
}

const NOBODY = Int32Array.of();

/** One run of a system of membranes. */
export class MembraneMachine extends CountMachine<MembraneRuleSet> {
  readonly kind = 'membranes';
  /** A rule whose receiver is missing is not enabled, so nothing is ever dropped. */
  readonly dropped = 0;
  private readonly isDissolved: Float64Array;
  private readonly numbered: Numbered[][] = [];
  /** By membrane, the objects that its rules take. A choice copies its counts often, so it gets only these. */
  private readonly taken: number[][] = [];
  private knownTree?: Tree;

  constructor(module: Module, ruleSet: MembraneRuleSet, chooser: Chooser) {
    super(module, ruleSet, chooser, 1);
    [this.isDissolved] = this.columns;
  }

  get bytes(): number {
    return 0;
  }

  drops(): [] {
    return [];
  }

  stateOf(cell: number): string {
    return this.isDissolved[cell] ? 'dissolved' : 'present';
  }

  /** Undefined for the skin, the environment and a membrane that is gone. */
  parentOf(cell: number): number | undefined {
    const parent = this.tree.parents[cell];
    return parent === NO_PARENT || this.isDissolved[cell] ? undefined : parent;
  }

  childrenOf(cell: number): Int32Array {
    return this.tree.children.get(cell) ?? NOBODY;
  }

  verdicts(cell: number): Verdict[] {
    const moves = this.comingMoves(cell);
    const rules = this.numberedOf(cell);
    const enabled = this.enabledIn(cell);
    return rules.map(({ rule, place, left, takes, above }): Verdict => {
      const verdict = (kind: Verdict['kind'], text: string, by: MembraneRule[] = []): Verdict => ({
        rule,
        kind,
        text,
        by,
      });
      if (this.isDissolved[cell]) return verdict('dissolved', 'its membrane has dissolved');
      const times = moves.find((move) => move.place === place)?.times;
      if (times)
        return verdict('applied', times === 1 ? 'applied once' : `applied ${counted(times, 'time')}`);
      const held = this.rowOf(cell);
      const lacked = (needs: readonly Need[]): string =>
        multisetText(
          needs
            .map(({ object, count }) => ({
              name: this.names[object],
              subscripts: [],
              count: count - held[object],
            }))
            .filter(({ count }) => count > 0),
        );
      const [objects, promoters] = [lacked(takes), lacked(rules[place].promoters)];
      if (objects) return verdict('lacks', `lacks ${objects}`);
      if (promoters) return verdict('lacks', `lacks the promoter ${promoters}`);
      const inhibitor = this.inhibitorOf(cell, rule);
      if (inhibitor) return verdict('inhibited', `inhibited by ${patternText(inhibitor)}`);
      const to = rule.sends.find((send) => this.receiversOf(cell, send.to).length === 0)?.to;
      if (typeof to === 'object')
        return verdict('no-receiver', `membrane ${cellSource(to.id)} is not a child now`);
      if (to) return verdict('no-receiver', 'its membrane has no child');
      const takers = moves
        .map((move) => rules[move.place])
        .filter((other) => other.left.some((need) => left.some(({ object }) => object === need.object)));
      const higherPlaces = new Set(above);
      const higher = (this.ruleSet.isWeak ? takers : enabled).filter((other) =>
        higherPlaces.has(other.place),
      );
      const by = (higher.length > 0 ? higher : takers).map((other) => other.rule);
      return higher.length > 0
        ? verdict('outranked', `${rulesText(by)} ${by.length > 1 ? 'have' : 'has'} priority`, by)
        : verdict('lost', `its objects go to ${rulesText(by)}`, by);
    });
  }

  packCell(cell: number): string {
    return this.isDissolved[cell] ? 'dissolved' : this.rowOf(cell).join();
  }

  unpackCell(cell: number, packed: string): void {
    this.isDissolved[cell] = Number(packed === 'dissolved');
    const counts = this.isDissolved[cell] ? [] : packed.split(',');
    this.rowOf(cell).set(this.names.map((_, at) => Number(counts[at] ?? 0)));
    this.knownTree = undefined;
    this.changed(cell);
  }

  override restore(snapshot: CountSnapshot): void {
    super.restore(snapshot);
    this.knownTree = undefined;
  }

  protected canMove(cell: number): boolean {
    return this.enabledIn(cell).length > 0;
  }

  protected choiceOf(cell: number): MaximalChoice | undefined {
    const enabled = this.enabledIn(cell);
    if (enabled.length === 0) return undefined;
    const places = new Set(enabled.map(({ place }) => place));
    const isOut = ({ above }: Contender): boolean => above.some((place) => places.has(place));
    const contenders = this.ruleSet.isWeak ? enabled : enabled.filter((rule) => !isOut(rule));
    const row = this.rowOf(cell);
    const held = this.taken[cell].map((object) => row[object]);
    return new MaximalChoice(this.rulesOf(cell), contenders, held);
  }

  /** In written order, but each after those above it. */
  protected movesFor(cell: number, counts: Counts): Move[] {
    const waiting = this.numberedOf(cell).filter(({ place }) => counts[place] > 0);
    const unmoved = [...counts];
    const isNext = ({ above }: Contender): boolean => above.every((high) => unmoved[high] === 0);
    const moves: Move[] = [];
    while (waiting.length > 0) {
      const [{ rule, place }] = waiting.splice(waiting.findIndex(isNext), 1);
      moves.push({ rule, place, times: counts[place] });
      unmoved[place] = 0;
    }
    return moves;
  }

  protected apply(cell: number, { place, times }: Move): Delivery[] {
    const { rule, takes, right, sends } = this.numberedOf(cell)[place];
    const deliveries: Delivery[] = [];
    const deal = (objects: readonly Need[], receivers: Int32Array): void => {
      for (const { object, count } of objects) {
        const name = this.names[object];
        if (count * times > LIMITS.count) this.overflow({ from: cell, to: receivers[0], rule, name });
        this.split(rule, receivers, count * times).forEach((share, at) => {
          if (share > 0)
            deliveries.push({ name, subscripts: [], count: share, from: cell, to: receivers[at], rule });
        });
      }
    };
    const held = this.rowOf(cell);
    for (const { object, count } of takes) held[object] -= count * times;
    deal(right, Int32Array.of(cell));
    for (const { objects, to } of sends) {
      deal(objects, this.receiversOf(cell, to));
      this.messages += times * (to === 'in' ? objects.reduce((sum, { count }) => sum + count, 0) : 1);
    }
    this.applications += times;
    return deliveries;
  }

  protected endStep(): void {
    for (const { deliveries } of this.posted) for (const delivery of deliveries) this.deliver(delivery);
    const dissolving = this.posted
      .map(({ application }) => application)
      .filter(({ rule }) => rule.kind === 'membranes' && rule.dissolves);
    for (const { cell } of dissolving) [this.isDissolved[cell], this.knownTree] = [1, undefined];
    for (const application of dissolving) {
      const { cell, rule } = application;
      for (const copies of this.contentsOf(cell)) {
        const delivery = { ...copies, from: cell, to: this.tree.parents[cell], rule };
        this.deliver(delivery);
        this.observerOf(application)?.finished?.(application, delivery);
      }
      this.rowOf(cell).fill(0);
    }
  }

  protected refusalOf(cell: number): string | undefined {
    return this.isDissolved[cell] ? 'has dissolved' : undefined;
  }

  private get tree(): Tree {
    if (this.knownTree) return this.knownTree;
    const parents = parentsNow(this.module.structure, (cell) => this.isDissolved[cell] === 1);
    const inner = new Map<number, number[]>();
    parents.forEach((parent, cell) => {
      if (parent !== NO_PARENT && !this.isDissolved[cell]) append(inner, parent, cell);
    });
    const children = new Map(Array.from(inner, ([parent, cells]) => [parent, Int32Array.from(cells)]));
    return (this.knownTree = { parents, children });
  }

  private deliver(delivery: Delivery): void {
    if ((this.counts[this.slotOf(delivery.to, delivery.name)] += delivery.count) > LIMITS.count)
      this.overflow(delivery);
  }

  private enabledIn(cell: number): Numbered[] {
    const held = this.rowOf(cell);
    const isHeld = ({ object, count }: Need): boolean => held[object] >= count;
    // A dissolved membrane holds nothing, and so enables nothing.
    return this.numberedOf(cell).filter(
      (it) =>
        it.takes.every(isHeld) &&
        it.promoters.every(isHeld) &&
        !this.inhibitorOf(cell, it.rule) &&
        it.sends.every(({ to }) => this.receiversOf(cell, to).length > 0),
    );
  }

  private inhibitorOf(cell: number, { inhibitors }: MembraneRule): Pattern | undefined {
    return inhibitors.find(({ name }) => this.count(cell, name) > 0);
  }

  private receiversOf(cell: number, to: Send['to']): Int32Array {
    if (to === 'out') return Int32Array.of(this.parentOf(cell) ?? this.topology.cellCount - 1);
    if (to === 'in') return this.childrenOf(cell);
    const child = this.topology.indexOf(to.id);
    return child !== undefined && this.parentOf(child) === cell ? Int32Array.of(child) : NOBODY;
  }

  private numberedOf(cell: number): Numbered[] {
    return (this.numbered[cell] ??= this.number(cell));
  }

  private number(cell: number): Numbered[] {
    const taken: number[] = (this.taken[cell] = []);
    const places = new Map<number, number>();
    const amongTaken = ({ object, count }: Need): Need => ({
      object: remembered(places, object, () => taken.push(object) - 1),
      count,
    });
    const needsOf = (objects: readonly Occurrence[]): Need[] => {
      const counts = new Map<number, number>();
      for (const { name, count } of objects) {
        const object = this.slotOf(0, name);
        if (count > 0) counts.set(object, count + (counts.get(object) ?? 0));
      }
      return Array.from(counts, ([object, count]) => ({ object, count }));
    };
    return rulesAbove(this.ruleSet, cell).map((above, place) => {
      const rule = this.rulesOf(cell)[place];
      const sends = rule.sends.map(({ objects, to }) => ({ objects: needsOf(objects), to }));
      const [takes, right, promoters] = [rule.left, rule.right, rule.promoters].map(needsOf);
      return { rule, place, above, left: takes.map(amongTaken), takes, right, sends, promoters };
    });
  }
}
