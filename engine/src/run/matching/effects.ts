import { LIMITS } from '../../model/limits';
import { hasBraces } from '../../model/parts';
import { isCellRef } from '../../model/rule';
import type { Message, Way } from '../../model/rule';
import { grouped } from '../../text/words';
import { NOBODY } from '../application';
import type { InternedRule } from '../program';
import type { Runtime } from '../runtime';
import type { Multiset } from '../terms/multiset';
import { PastLimit } from '../past-limit';
import type { Claim } from './claims';
import type { MatchContext } from './context';
import { ANY, SELF } from './patterns';
import type { CompiledObject, CompiledPart, PatternScope } from './patterns';

/** What an instance has sent so far in this step, since `+` may come back to it. */
export interface Sending {
  readonly times: number;
  readonly receivers: Partial<Record<Way, number>>;
}

export const NOTHING_SENT: Sending = { times: 0, receivers: {} };

interface CompiledMessage extends Omit<Message, 'objects'> {
  readonly objects: readonly CompiledObject[];
  /** The register of a target that is a cell. */
  readonly to: number;
}

/** What applying an instance of a rule with terms does. `code/effects.ts` does the same for the other rules. */
export class Effects {
  /** The registers of the variables that it reads. */
  readonly needs: ReadonlySet<number>;
  private readonly products: readonly CompiledObject[];
  private readonly messages: readonly CompiledMessage[];
  /** For each pair of braces, what is put into each curly part. */
  private readonly pairs: readonly { claim: Claim; puts: readonly (CompiledPart | undefined)[] }[];

  constructor(
    private readonly runtime: Runtime,
    private readonly context: MatchContext,
    private readonly interned: InternedRule,
    scope: PatternScope,
    private readonly claims: readonly Claim[],
  ) {
    const { right, messages } = interned.rule;
    this.products = scope.objects(right.filter((object) => !hasBraces(object)));
    this.messages = messages
      .map(({ objects, way, target }) => ({
        objects: scope.objects(objects),
        way,
        target,
        to: isCellRef(target) ? scope.cell(target) : ANY,
      }))
      .filter(({ objects }) => objects.length > 0);
    const braced = right.filter(hasBraces);
    this.pairs = claims
      .filter(({ role }) => role === 'works')
      .map((claim, at) => ({
        claim,
        puts: (braced[at].parts ?? []).map(({ items, braces }) => braces && scope.part({ items })),
      }));
    const made = [...this.products, ...this.messages.flatMap(({ objects }) => objects)];
    const put = this.pairs.flatMap(({ puts }) => puts.flatMap((part) => part ?? []));
    this.needs = new Set([
      ...[...made, ...put].flatMap(({ needs }) => needs),
      ...this.messages.map(({ to }) => to),
    ]);
  }

  apply(times: number, sent: Sending): Sending {
    const { context } = this;
    const cell = context.registers[SELF];
    for (const claim of this.claims) if (claim.role === 'takes') this.take(claim, claim.object.count * times);
    for (const { claim, puts } of this.pairs) this.workOn(claim, puts, times);
    for (const product of this.products) this.post(cell, product, this.keyOf(product), times);
    if (this.messages.length === 0) return sent;
    const receivers = { ...sent.receivers };
    for (const { way, target } of this.messages)
      if (target.kind === 'one') receivers[way] ??= this.runtime.receiverOfOne(cell, way, this.interned.id);
    for (const message of this.messages) this.send(message, times, { times: sent.times, receivers });
    return { times: sent.times + times, receivers };
  }

  private take({ object: { kind }, term }: Claim, count: number): void {
    const { store, registers } = this.context;
    store.remove(registers[SELF], kind, store.keyOfTerm(kind, term), count);
    this.context.version++;
  }

  private workOn(claim: Claim, puts: readonly (CompiledPart | undefined)[], times: number): void {
    const { context } = this;
    let open = claim.openCopy;
    if (!open) {
      if (context.worked.all.length >= LIMITS.copiesWorkedOn)
        throw new PastLimit(`works on more than ${grouped(LIMITS.copiesWorkedOn)} copies, the limit`);
      this.take(claim, 1);
      open = context.worked.open(claim.term, claim.copy, this.interned.id);
    }
    open.rule = this.interned.id;
    for (const [at, put] of puts.entries()) {
      if (!put) continue;
      const change = open.parts[at];
      change.goneUnits += addTo(change.gone, context.known(claim.object.parts[at]), times);
      change.newUnits += addTo(change.added, context.filled(put), times);
    }
  }

  private keyOf(object: CompiledObject): number {
    return this.context.store.keyOfTerm(object.kind, this.context.build(object, true));
  }

  private post(to: number, { kind, count }: CompiledObject, key: number, times: number): void {
    this.runtime.mail.post(this.context.registers[SELF], to, kind.id, key, count * times, this.interned.id);
  }

  private send({ objects, way, target, to }: CompiledMessage, times: number, sent: Sending): void {
    const { runtime } = this;
    const { registers } = this.context;
    const cell = registers[SELF];
    const keys = objects.map((object) => this.keyOf(object));
    const sendTo = (receiver: number): void => {
      runtime.countMessages(cell, receiver, this.interned.id, times);
      objects.forEach((object, at) => this.post(receiver, object, keys[at], times));
    };
    switch (target.kind) {
      case 'repl': {
        const { starts, cells } = runtime.topology.adjacency(way);
        for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) sendTo(cells[arc]);
        return starts[cell] === starts[cell + 1] ? sendTo(NOBODY) : undefined;
      }
      case 'one':
        return sendTo(sent.receivers[way] ?? NOBODY);
      case 'spread':
        return this.spread(objects, way, times, sent.times);
      case 'self':
      case 'variable':
      case 'cell':
        return sendTo(runtime.topology.isNeighbor(cell, registers[to], way) ? registers[to] : NOBODY);
    }
  }

  /** Objects that turn out to be the same are dealt together. */
  private spread(objects: readonly CompiledObject[], way: Way, times: number, timesBefore: number): void {
    const { store, table, registers } = this.context;
    const counts = new Map<number, number>();
    for (const { register, count } of objects)
      counts.set(registers[register], count + (counts.get(registers[register]) ?? 0));
    for (const [term, count] of counts) {
      const kind = table.kindOf(term);
      const key = store.keyOfTerm(kind, term);
      this.runtime.spread(
        registers[SELF],
        way,
        kind.id,
        key,
        count * times,
        this.interned.id,
        count * timesBefore,
      );
    }
  }
}

/** Returns the units. */
function addTo(counts: Map<number, number>, multiset: Multiset, times: number): number {
  for (let at = 0; at < multiset.size; at++)
    counts.set(multiset.termAt(at), multiset.countAt(at) * times + (counts.get(multiset.termAt(at)) ?? 0));
  return multiset.units * times;
}
