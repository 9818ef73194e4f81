// Which instances of a rule with terms can affect each other. Only among those is there a choice.
import { appliesOneInstanceOnly } from '../../model/rule';
import type { Candidate } from './candidates';
import type { Contest } from './contest';
import type { SupplyKey, TermRule } from './term-rule';

export interface CandidateGroup {
  /** In the default order. */
  readonly candidates: readonly Candidate[];
  /** Once its go has begun: which of them are left. */
  contest?: Contest;
  /** Every order gives the same result. */
  readonly isSettled: boolean;
  /** Some were inhibited at the start, by what others take. */
  readonly hasInhibited: boolean;
  /** Under `+`: applications that fit in one order fit in every order. */
  readonly goesByCounts: boolean;
}

export const remainingIn = ({ contest, candidates }: CandidateGroup): readonly Candidate[] =>
  contest?.remaining() ?? candidates;

/** The candidates are numbers. */
interface Supply {
  readonly held: number;
  /** What the candidates would take if each were alone, and the most that one needs to stay. */
  taken: number;
  kept: number;
  /** The least that one needs to stay, or 0 if one takes none. */
  leastKept: number;
  readonly users: number[];
  readonly takers: number[];
  opened?: Set<number>;
}

/** An instance that is inhibited in more ways than this is taken to depend on all others. */
const MAX_WITNESSES = 32;

/** Candidates in different groups give the same result however they are interleaved. */
export function groupsOf(rule: TermRule, candidates: Candidate[]): CandidateGroup[] {
  if (!appliesOneInstanceOnly(rule.interned.rule)) return new Rivalry(rule, candidates).groups();
  for (const candidate of candidates) candidate.isContended = true;
  return [
    { candidates, isSettled: haveOneEffect(rule, candidates), hasInhibited: false, goesByCounts: false },
  ];
}

function haveOneEffect(rule: TermRule, candidates: readonly Candidate[]): boolean {
  // A promoter may leave one instance fewer copies than another, and under `min.max` none comes after it for the rest.
  const timesMatter = appliesOneInstanceOnly(rule.interned.rule);
  const keyOf = ({ bindings }: Candidate): string => {
    rule.load(bindings);
    return `${rule.effectKey()} ${rule.copies()} ${timesMatter && rule.times()}`;
  };
  if (candidates.length < 2) return true;
  const first = keyOf(candidates[0]);
  return candidates.every((candidate) => keyOf(candidate) === first);
}

class Rivalry {
  private readonly supplies = new Map<SupplyKey, Supply>();
  /** Disjoint sets of candidates, each led by its first. */
  private readonly leaders: Int32Array;
  private readonly inhibited = new Set<number>();
  private readonly hopeless = new Set<number>();
  /** Those that need to keep something that is also taken. */
  private readonly dependent = new Set<number>();
  /** Those that may fit before another, and not after it. */
  private readonly ordered = new Set<number>();
  private readonly joined = new Set<Supply>();
  private isAllJoined = false;

  constructor(
    private readonly rule: TermRule,
    private readonly candidates: readonly Candidate[],
  ) {
    this.leaders = Int32Array.from(candidates.keys());
    const each = (action: (candidate: number) => void): void =>
      candidates.forEach(({ bindings }, at) => (rule.load(bindings), action(at)));
    each((candidate) => this.noteNeeds(candidate));
    if (rule.liftable.length > 0) each((candidate) => this.joinLifters(candidate));
    for (const { held, taken, kept, leastKept, users } of this.supplies.values()) {
      if (users.length < 2 || taken === 0 || taken + kept <= held) continue;
      for (const user of users) {
        this.join(user, users[0]);
        candidates[user].isContended = true;
        if (kept > 0) this.dependent.add(user);
        if (kept > leastKept) this.ordered.add(user);
      }
    }
  }

  groups(): CandidateGroup[] {
    const { rule } = this;
    const members = new Map<number, number[]>();
    for (const candidate of this.candidates.keys()) {
      if (this.hopeless.has(candidate)) continue;
      const leader = this.isAllJoined ? 0 : this.leaderOf(candidate);
      if (!members.get(leader)?.push(candidate)) members.set(leader, [candidate]);
    }
    // Each instance has a receiver of its own, so equal instances are not one.
    const sendsToOne = rule.sendsTo('one');
    // A `pick step` line has a split for each application, so a rule with `spread` is not searched by counts.
    const mayGoByCounts = rule.interned.rule.mode === '+' && !rule.sendsTo('spread');
    return [...members.values()].map((numbers) => {
      const candidates = numbers.map((at) => this.candidates[at]);
      const hasInhibited = numbers.some((at) => this.inhibited.has(at));
      const isPlain = !hasInhibited && !sendsToOne && !numbers.some((at) => this.dependent.has(at));
      return {
        candidates,
        hasInhibited,
        goesByCounts: mayGoByCounts && !hasInhibited && !numbers.some((at) => this.ordered.has(at)),
        isSettled: numbers.length < 2 || (isPlain && haveOneEffect(rule, candidates)),
      };
    });
  }

  private use(key: SupplyKey, held: number, candidate: number, taken: number, kept: number): Supply {
    let supply = this.supplies.get(key);
    if (!supply)
      this.supplies.set(
        key,
        (supply = { held, taken: 0, kept: 0, leastKept: Infinity, users: [], takers: [] }),
      );
    supply.taken += taken;
    supply.kept = Math.max(supply.kept, kept);
    supply.leastKept = Math.min(supply.leastKept, taken > 0 ? kept : 0);
    if (supply.users.at(-1) !== candidate) supply.users.push(candidate);
    if (taken > 0) supply.takers.push(candidate);
    return supply;
  }

  private noteNeeds(candidate: number): void {
    const { rule } = this;
    const fits = rule.fits();
    const times = rule.repeats && fits < Infinity ? fits : 1;
    // How often such an instance applies depends on every copy of its promoters.
    const countsCopies = fits === Infinity && rule.interned.rule.mode === '+';
    for (const claim of rule.claims) {
      const { term, held, role, copy } = claim;
      if (role === 'works' && !claim.openCopy) {
        const supply = this.use(term, held, candidate, 0, 0);
        if (!supply.opened?.has(copy)) supply.taken++;
        (supply.opened ??= new Set()).add(copy);
        supply.takers.push(candidate);
      }
      if (claim.addUp() && claim.taken + claim.kept > 0)
        this.use(term, held, candidate, claim.taken * times, countsCopies ? Infinity : claim.kept);
    }
    rule.forEachNeedInBraces((key, held, taken) => this.use(key, held, candidate, taken * times, 0));
  }

  /** Joins an inhibited candidate with all that take what inhibits it. */
  private joinLifters(candidate: number): void {
    const lifters: Supply[] = [];
    let witnesses = 0;
    for (const inhibitor of this.rule.liftable) {
      const { search, claims } = inhibitor;
      for (
        let isFound = inhibitor.matches();
        isFound && witnesses <= MAX_WITNESSES;
        isFound = search.next()
      ) {
        const supplies = claims
          .flatMap(({ term }) => this.supplies.get(term) ?? [])
          .filter(({ taken }) => taken > 0);
        if (supplies.length === 0) return void this.hopeless.add(candidate);
        lifters.push(...supplies);
        witnesses++;
      }
    }
    if (witnesses > 0) this.inhibited.add(candidate);
    if (witnesses > MAX_WITNESSES) this.isAllJoined = true;
    for (const supply of lifters) {
      for (const taker of this.joined.has(supply) ? [supply.takers[0]] : supply.takers)
        this.join(candidate, taker);
      this.joined.add(supply);
    }
  }

  private leaderOf(candidate: number): number {
    const { leaders } = this;
    while (leaders[candidate] !== candidate) candidate = leaders[candidate] = leaders[leaders[candidate]];
    return candidate;
  }

  private join(a: number, b: number): void {
    const [first, second] = [this.leaderOf(a), this.leaderOf(b)];
    this.leaders[Math.max(first, second)] = Math.min(first, second);
  }
}
