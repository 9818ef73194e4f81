import { LIMITS } from '../../model/limits';
import { appliesOneInstanceOnly } from '../../model/rule';
import { grouped } from '../../text/words';
import { matchKey } from '../application';
import type { Application, Instance, Match } from '../application';
import type { Outlook } from '../chooser';
import { PastLimit } from '../past-limit';
import type { InternedRule } from '../program';
import type { Runtime } from '../runtime';
import { candidateOf, keyOf, matchOf } from './candidates';
import type { Candidate } from './candidates';
import { Contest } from './contest';
import { NOTHING_SENT } from './effects';
import { outlookOf } from './outlook';
import { applicableNow, changesOwnMatches, sizePastMatching, withLatecomers } from './rematching';
import type { Rematching } from './rematching';
import { groupsOf, remainingIn } from './rivalry';
import type { CandidateGroup } from './rivalry';
import type { Bindings } from './search';
import { TermRule } from './term-rule';

/** How far a rule with terms has got in one cell's turn. */
export interface TermProgress {
  readonly cell: number;
  /** The last instance, while they go in the default order. */
  previous?: Bindings;
  /** Once the instances have been listed: those that have not had their go, the present group last. */
  groups?: CandidateGroup[];
  /** The listed instances that have had their go, or missed it. */
  past: Candidate[];
  rematching?: Rematching;
  pending?: Candidate;
  times: number;
  choicesMade: number;
}

export const startOfRule = (cell: number): TermProgress => ({ cell, past: [], times: 0, choicesMade: 0 });

export function copyOfProgress(progress: TermProgress): TermProgress {
  const pending = progress.pending && { ...progress.pending };
  const copyOf = (it: Candidate): Candidate => (it === progress.pending && pending) || { ...it };
  const groups = progress.groups?.map((group) => ({
    ...group,
    candidates: remainingIn(group).map(copyOf),
    contest: undefined,
  }));
  const { rematching: kept } = progress;
  return {
    ...progress,
    groups,
    pending,
    past: [...progress.past],
    rematching: kept && { ...kept, applied: new Map(kept.applied) },
  };
}

/** Gives a rule with terms its go in a cell: all at once, or an application at a time. */
export class TermRunner {
  /** By the last `runAll`: an instance that is applied five times counts five. */
  applied = 0;
  private readonly rule: TermRule;
  private readonly consumes: boolean;
  private readonly isPlus: boolean;
  private readonly isOnlyOne: boolean;
  private readonly rematches: boolean;
  /** `+` must look again at instances that were not applicable, so it cannot just go through them once. */
  private readonly needsList: boolean;
  private readonly isAnyOrder: boolean;
  /** While an instance still fits so often, it has not lifted an inhibitor, nor left a part that another can match. */
  private readonly margin: number;
  /** The progress that the rule's search stands at. */
  private current?: TermProgress;

  constructor(
    private readonly runtime: Runtime,
    private readonly interned: InternedRule,
  ) {
    const { rule, mayCompete } = interned;
    this.rule = new TermRule(runtime, interned);
    this.consumes = rule.left.length > 0;
    this.isPlus = rule.mode === '+';
    this.isOnlyOne = appliesOneInstanceOnly(rule);
    this.rematches = !this.isOnlyOne && changesOwnMatches(rule);
    this.needsList = this.isPlus && mayCompete && (this.rule.liftable.length > 0 || this.rematches);
    this.isAnyOrder = !mayCompete && !this.rule.sendsTo('one') && !this.rule.sendsTo('spread');
    const inhibiting = this.rule.liftable.flatMap(({ claims }) => claims);
    const witnessSize = inhibiting.reduce((size, { object }) => size + object.count, 0);
    this.margin = Math.max(witnessSize, this.rematches ? sizePastMatching(rule) : 0);
    this.rule.context.skipsEqualCopies = this.isOnlyOne;
  }

  /** For a rule with no choice to make. Returns the number of applications. `isSeen` if somebody may read the mail. */
  runAll(cell: number, isSeen: boolean): number {
    const { rule } = this;
    let count = (this.applied = 0);
    if (this.needsList) {
      for (const progress = startOfRule(cell); this.next(progress); count++) {
        this.applied += progress.times;
        this.apply(progress);
      }
      return count;
    }
    this.current = undefined;
    rule.context.begin(cell);
    rule.context.isOrdered = isSeen || !this.isAnyOrder;
    try {
      for (let isFound = rule.first(); isFound; isFound = !this.isOnlyOne && rule.next()) {
        const times = rule.times();
        rule.apply(times, NOTHING_SENT);
        if (this.consumes && !this.isOnlyOne) rule.plan.search.skipSpoiled();
        this.applied += times;
        count++;
      }
    } catch (error) {
      this.runtime.blame(error, cell, this.interned.id);
    }
    return count;
  }

  /** Makes the next instance pending, and returns its cells. */
  next(progress: TermProgress): Instance | undefined {
    return this.guarded(progress, () => {
      const isFirst = !progress.previous && !progress.groups;
      const { areDefault } = this.runtime.choices;
      const mayChoose = this.interned.mayCompete && !areDefault;
      if (this.rematches) {
        if (areDefault && this.isPlus && ++progress.choicesMade > LIMITS.candidates)
          throw new PastLimit(
            `is applied more than ${grouped(LIMITS.candidates)} times one by one, the limit`,
          );
        progress.groups = [this.rematched(progress, areDefault && this.isPlus)];
      } else if (isFirst && (this.needsList || mayChoose)) {
        const groups = groupsOf(this.rule, this.list(progress));
        if (this.needsList || groups.some(({ isSettled }) => !isSettled)) progress.groups = groups.reverse();
      }
      progress.pending = progress.groups
        ? this.nextListed(progress, progress.groups)
        : this.nextInOrder(progress);
      if (progress.pending?.isEnd) progress.pending = undefined;
      return progress.pending?.cells;
    });
  }

  pendingMatch(progress: TermProgress): Match {
    return matchOf(this.rule, progress.pending as Candidate);
  }

  /** Applies the pending instance. `heard` is what an observer is told of it. */
  apply(progress: TermProgress, heard?: Application): void {
    const { rule } = this;
    const candidate = progress.pending as Candidate;
    this.guarded(progress, () => {
      rule.load(candidate.bindings);
      const mayComeBack = this.isPlus && progress.groups !== undefined && rule.fits() < Infinity;
      candidate.sent = rule.apply(progress.times, candidate.sent);
      progress.rematching?.applied.set(keyOf(rule, candidate), candidate);
      if (heard) for (const { openCopy } of rule.claims) if (openCopy) openCopy.application = heard;
      const group = progress.groups?.at(-1);
      if (!group) return rule.plan.search.skipSpoiled();
      if (this.isOnlyOne) return;
      const contest = this.contestOf(group);
      contest.noteApplication();
      if (mayComeBack) return;
      contest.remove(candidate);
      progress.past.push(candidate);
    });
    progress.previous = candidate.bindings;
    progress.pending = undefined;
  }

  /** The instances that could go in place of the pending one, if the order can matter. */
  alternatives(progress: TermProgress): Match[] {
    return this.rivalsOfPending(progress).rivals.map((candidate) => matchOf(this.rule, candidate));
  }

  /** False if the instance is not one of the alternatives. */
  choose(progress: TermProgress, match: Match): boolean {
    const key = matchKey(match);
    if (matchKey(this.pendingMatch(progress)) === key) return true;
    const { groups, rivals } = this.rivalsOfPending(progress);
    const chosen = rivals.find((candidate) => keyOf(this.rule, candidate) === key);
    if (!chosen) return false;
    this.rule.load(chosen.bindings);
    this.current = undefined;
    Object.assign(progress, { groups, pending: chosen, times: this.timesAtOnce(groups[groups.length - 1]) });
    return true;
  }

  private guarded<Result>({ cell }: TermProgress, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      return this.runtime.blame(error, cell, this.interned.id);
    }
  }

  private nextInOrder(progress: TermProgress): Candidate | undefined {
    const { rule } = this;
    const { previous, cell } = progress;
    let isFound;
    if (this.current === progress) {
      isFound = rule.next();
    } else {
      this.current = progress;
      rule.context.begin(cell);
      isFound = rule.first();
      while (isFound && previous && rule.plan.search.compare(rule.context.registers, previous) <= 0)
        isFound = rule.next();
    }
    if (!isFound) return undefined;
    progress.times = rule.times();
    return candidateOf(rule);
  }

  /** The instances from the pending one on that some order could apply. */
  private list({ cell, pending }: TermProgress): Candidate[] {
    const { rule } = this;
    const candidates: Candidate[] = [];
    this.current = undefined;
    rule.context.begin(cell);
    rule.context.isOptimistic = !this.isOnlyOne;
    for (let isFound = rule.first(); isFound; isFound = rule.next()) {
      if (pending && rule.plan.search.compare(rule.context.registers, pending.bindings) < 0) continue;
      this.addTo(candidates, candidateOf(rule), cell);
    }
    return candidates;
  }

  /** The instances that are applicable by now, as one group. */
  private rematched(progress: TermProgress, firstOnly: boolean): CandidateGroup {
    const { rule } = this;
    const memory = (progress.rematching ??= { applied: new Map() });
    let candidates: Candidate[] = [];
    this.resume(progress);
    for (const candidate of applicableNow(rule, memory)) {
      this.addTo(candidates, candidate, progress.cell);
      if (firstOnly) break;
    }
    if (!this.isPlus) candidates = withLatecomers(rule, memory, candidates, progress.previous);
    return { candidates, isSettled: false, hasInhibited: false, goesByCounts: false };
  }

  private addTo(candidates: Candidate[], candidate: Candidate, cell: number): void {
    const limit = this.runtime.maxCandidates(candidate.bindings.length);
    if (candidates.push(candidate) > limit) this.runtime.refuseCandidates(cell, this.interned.id, limit);
  }

  private contestOf(group: CandidateGroup): Contest {
    return (group.contest ??= new Contest(this.rule, group.candidates, group.hasInhibited));
  }

  private resume(progress: TermProgress): void {
    if (this.current !== progress) this.rule.context.begin(progress.cell);
    this.current = progress;
  }

  private nextListed(progress: TermProgress, groups: CandidateGroup[]): Candidate | undefined {
    this.resume(progress);
    for (let group; (group = groups.at(-1)); groups.pop()) {
      const contest = this.contestOf(group);
      const first = contest.first();
      if (!first) continue;
      // With `+`, an instance that nothing contends with is applied sooner or later, and only lifts inhibitors.
      const isOpen =
        !group.isSettled && !this.runtime.choices.areDefault && (!this.isPlus || first.isContended);
      if (isOpen) return this.ask(progress, group);
      // An instance that is inhibited when its go comes has missed it, except with `+`.
      if (!this.isPlus) contest.removeAllBefore(first);
      this.rule.load(first.bindings);
      progress.times = this.timesAtOnce(group);
      return first;
    }
    return undefined;
  }

  /** For a group that has an applicable instance. */
  private ask(progress: TermProgress, group: CandidateGroup): Candidate {
    const { choices } = this.runtime;
    const { cell } = progress;
    const { rule } = this.interned;
    const contest = this.contestOf(group);
    for (;;) {
      if (++progress.choicesMade > LIMITS.candidates)
        this.runtime.refuseCandidates(cell, this.interned.id, LIMITS.candidates);
      const options = contest.options(this.isPlus);
      const matches = (): Match[] => options.all().map((it) => matchOf(this.rule, it));
      const outlook = (): Outlook => {
        progress.past = progress.past.filter((it) => this.rule.stillHolds(it.bindings));
        return outlookOf(this.rule, group, options.all(), progress.past);
      };
      const instances = {
        length: options.length,
        [Symbol.iterator]: () =>
          options
            .all()
            .map(({ cells }) => cells)
            .values(),
      };
      const chosen = options.at(choices.instance(cell, rule, instances, matches, outlook));
      if (!contest.isFree(chosen)) {
        contest.remove(chosen);
        progress.past.push(chosen);
        continue;
      }
      this.rule.load(chosen.bindings);
      progress.times = this.timesAtOnce(group);
      if (this.isPlus && options.length > 1 && this.rule.fits() < Infinity)
        progress.times = Math.min(
          progress.times,
          choices.repeats(cell, rule, progress.times, options.length),
        );
      return chosen;
    }
  }

  /** `+` stops short of the applications that might make another instance applicable, and takes those one by one. */
  private timesAtOnce({ hasInhibited }: CandidateGroup): number {
    const times = this.rule.times();
    if (!this.isPlus || !(hasInhibited || this.rematches) || this.rule.fits() === Infinity) return times;
    // A copy is out of the inhibitors' sight from the first time that it is worked on.
    const opensCopy = this.rule.claims.some(({ role, openCopy }) => role === 'works' && !openCopy);
    return opensCopy ? 1 : Math.max(1, times - this.margin);
  }

  /** The groups with that of the pending instance last, and the other applicable instances in it. */
  private rivalsOfPending(progress: TermProgress): { groups: CandidateGroup[]; rivals: Candidate[] } {
    if (!this.interned.mayCompete) return { groups: [], rivals: [] };
    return this.guarded(progress, () => {
      let { groups, pending } = progress;
      if (this.rematches) {
        groups = [this.rematched(progress, false)];
        const key = matchKey(this.pendingMatch(progress));
        pending = groups[0].candidates.find((it) => !it.isEnd && keyOf(this.rule, it) === key);
      } else if (groups) {
        this.resume(progress);
      } else {
        const candidates = this.list(progress);
        groups = groupsOf(this.rule, candidates).reverse();
        pending = candidates[0];
      }
      const group = groups[groups.length - 1];
      const applicable = group.isSettled ? [] : this.contestOf(group).options(true).all();
      return { groups, rivals: applicable.filter((it) => it !== pending && !it.isEnd) };
    });
  }
}
