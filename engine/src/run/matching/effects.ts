import { LIMITS } from '../../model/limits';
import { hasBraces } from '../../model/parts';
import { isCellRef } from '../../model/rule';
import type { Message, Way } from '../../model/rule';
import { grouped } from '../../text/words';
import { NOBODY } from '../application';
import { isPlain } from '../program';
import type { InternedRule } from '../program';
import type { Runtime } from '../runtime';
import type { Multiset } from '../terms/multiset';
import { PastLimit } from '../past-limit';
import type { OpenCopy } from '../terms/worked-copies';
import type { Claim } from './claims';
import { inTurn } from './code';
import type { Code } from './code';
import { Contents, build, filled, keyOf } from './contents';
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
  private readonly messages: readonly CompiledMessage[];
  /** Takes, works on copies, posts the products and builds the messages' objects, for so many `times`. */
  readonly code: Code;

  constructor(
    private readonly runtime: Runtime,
    private readonly context: MatchContext,
    private readonly interned: InternedRule,
    scope: PatternScope,
    claims: readonly Claim[],
  ) {
    const { right, messages } = interned.rule;
    const products = scope.objects(right.filter((object) => !hasBraces(object)));
    this.messages = messages
      .map(({ objects, way, target }) => ({
        objects: scope.objects(objects),
        way,
        target,
        to: isCellRef(target) ? scope.cell(target) : ANY,
      }))
      .filter(({ objects }) => objects.length > 0);
    const braced = right.filter(hasBraces);
    // For each pair of braces, what is put into each curly part.
    const pairs = claims
      .filter(({ role }) => role === 'works')
      .map((claim, at) => ({
        claim,
        puts: (braced[at].parts ?? []).map(({ items, braces }) => braces && scope.part({ items })),
      }));
    const sent = this.messages.flatMap(({ objects }) => objects);
    const put = pairs.flatMap(({ puts }) => puts.flatMap((part) => part ?? []));
    this.needs = new Set([
      ...[...products, ...sent, ...put].flatMap(({ needs }) => needs),
      ...this.messages.map(({ to }) => to),
    ]);
    const actions = [
      ...claims.filter(({ role }) => role === 'takes').map((it) => it.take(`${it.object.count} * times`)),
      ...pairs.flatMap(({ claim, puts }) => this.workCode(claim, puts)),
      ...products.map((product) => this.productCode(product)),
      ...sent.map((object) => build(context, object, true)),
    ];
    this.code = inTurn(actions);
  }

  /** After `code`. */
  sendAll(times: number, sent: Sending): Sending {
    const cell = this.context.registers[SELF];
    const receivers = { ...sent.receivers };
    for (const { way, target } of this.messages)
      if (target.kind === 'one') receivers[way] ??= this.runtime.receiverOfOne(cell, way, this.interned.id);
    for (const message of this.messages) this.send(message, times, { times: sent.times, receivers });
    return { times: sent.times + times, receivers };
  }

  private workCode(claim: Claim, puts: readonly (CompiledPart | undefined)[]): Code[] {
    const { context } = this;
    const { js, coder } = context;
    const open = coder.temporary();
    const changes = puts.flatMap((put, at) => {
      if (!put) return [];
      const [change, taken] = [
        `${open}.parts[${at}]`,
        new Contents(context, claim.object.parts[at]).multiset,
      ];
      return [
        js`${change}.goneUnits += ${addTo}(${change}.gone, ${taken}, times)`,
        js`${change}.newUnits += ${addTo}(${change}.added, ${filled(context, put)}, times)`,
      ];
    });
    return [js`${claim}.openCopy ?? ${claim.take('1')}`, js`${open} = ${this}.opened(${claim})`, ...changes];
  }

  opened(claim: Claim): OpenCopy {
    const { worked } = this.context;
    let open = claim.openCopy;
    if (!open) {
      if (worked.all.length >= LIMITS.copiesWorkedOn)
        throw new PastLimit(`works on more than ${grouped(LIMITS.copiesWorkedOn)} copies, the limit`);
      open = worked.open(claim.term, claim.copy, this.interned.id);
    }
    open.rule = this.interned.id;
    return open;
  }

  private productCode(product: CompiledObject): Code {
    const { context, runtime, interned } = this;
    const { kind, count } = product;
    const post = context.js`${runtime.mail}.post(r[${SELF}], r[${SELF}], ${kind.id}, ${keyOf(context, product)}, ${count} * times, ${interned.id})`;
    return isPlain(kind) ? post : inTurn([build(context, product, true), post]);
  }

  private send({ objects, way, target, to }: CompiledMessage, times: number, sent: Sending): void {
    const { runtime } = this;
    const { registers, store } = this.context;
    const cell = registers[SELF];
    const sendTo = (receiver: number): void => {
      runtime.countMessages(cell, receiver, this.interned.id, times);
      for (const { kind, register, count } of objects) {
        const key = store.keyOfTerm(kind, registers[register]);
        runtime.mail.post(cell, receiver, kind.id, key, count * times, this.interned.id);
      }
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
