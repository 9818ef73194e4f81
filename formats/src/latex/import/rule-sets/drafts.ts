// Sorts the listings into rule sets, by floats, captions and labels. What those leave open is marked.
import { append, remembered } from '#engine/collections';
import type { PRule, PRuleSet } from '#engine/model/rule';
import { splitState } from '#engine/notation/paper';
import { listed } from '#engine/text/words';
import { isWritable } from '../../spelling/characters';
import { floatOf } from '../layout/groups';
import type { RowGroup, TexSection } from '../layout/groups';
import { marked } from '../rules/findings';
import type { FoundRule, TexFinding, TexLeftover } from '../rules/findings';
import { listingsOf, nameFromCaption } from './boundaries';

export type DraftEntry = TexLeftover | (FoundRule & { readonly replaces?: boolean });

export interface DraftRuleSet {
  readonly name: string;
  readonly base?: DraftRuleSet;
  readonly section: TexSection;
  readonly caption?: string;
  /** What it does to its base: it adds a later part, gives some states anew, or replaces single rules. */
  readonly relation?: 'continues' | 'restates' | 'replaces';
  readonly droppedStates: string[];
  /** In the order of the text. */
  readonly entries: DraftEntry[];
}

/** With what the next listing is held against, inherited rules included. */
interface Draft extends DraftRuleSet {
  readonly base?: Draft;
  readonly initial: string;
  /** For each state that its rules name, the labels of that state's rules. */
  readonly labels: Map<string, (string | undefined)[]>;
}

/** The rule set or module that pasted rules go into, or that they extend. */
export type GivenRules = Pick<PRuleSet, 'states' | 'objects' | 'rules'>;

const rulesAmong = (entries: readonly TexFinding[]): PRule[] =>
  entries.flatMap((it) => (it.kind === 'rule' ? it.rule : []));

export const draftRulesOf = ({ entries }: DraftRuleSet): PRule[] => rulesAmong(entries);

/** The names to give, and those that are not free. */
export interface Naming {
  /** For the first rule set, whatever its caption says. */
  readonly first?: string;
  readonly fallback: string;
  readonly taken: Set<string>;
}

/** Takes the name, or the name with the first number that is free. */
export function takeName(stem: string, taken: Set<string>): string {
  let name = stem;
  // Among very many names, the search starts late.
  for (let number = taken.size > 100 ? taken.size : 2; taken.has(name); number++) name = `${stem}${number}`;
  taken.add(name);
  return name;
}

const SAYS_CONTINUED = /\b(continued|continuation|cont(['’]?d|\.))/i;
/** Such words decide nothing. They only put a mark on what the layout has decided. */
const HINTS_AT_CHANGE =
  /\b(replac|instead|place of|variant|alternativ|modif|revis|chang|differ|except|additional|remaining)/i;

/** `5.4` follows `5.3`, and `r10` follows `r9`. */
function follows(label: string, previous: string): boolean {
  const [one, two] = [splitState(previous), splitState(label)];
  return one.stem === two.stem && Number(two.index) > Number(one.index);
}

const isFirstNumber = (label = '1'): boolean => /(^|\D)[01]$/.test(label);

const firstLabelsOf = (rules: readonly PRule[]): Map<string, string | undefined> =>
  new Map(rules.toReversed().map(({ from, label }) => [from, label]));

/** The label of the rule that this is another form of: its own, or `r2` for `r2a` and `r2'`. */
const originalOf = ({ from, label }: PRule, { labels }: Draft): string | undefined =>
  [label, label?.replace(/(?<=\d)([a-z]|'+)$/, '')].find((it) => it && labels.get(from)?.includes(it));

class Sorter {
  readonly result: (DraftRuleSet | TexLeftover)[] = [];
  readonly waiting: TexLeftover[] = [];
  /** The rule before, with its rule set. */
  private last?: FoundRule & { readonly draft: Draft };
  /** By the `\label` of their floats. */
  private readonly keyed = new Map<string, Draft>();

  constructor(private readonly naming: Naming) {}

  add(listing: readonly TexFinding[]): void {
    const { last } = this;
    const first = listing.find((it) => it.kind === 'rule');
    if (!first) return listing.forEach((it) => it.kind !== 'rule' && this.waiting.push(it));
    const { group } = first;
    const opening = listing.find((it) => it.kind === 'rule' || it.from);
    const { from = first.rule.from, label } = opening?.kind === 'unread' ? opening : first.rule;
    if (!last || last.group.section.ruleSet !== group.section.ruleSet)
      return this.put(listing, this.begin(group, from));

    const float = floatOf(group);
    const caption = float?.caption ?? '';
    const isNewFloat = float !== floatOf(last.group);
    const isFar = isNewFloat || group.section !== last.group.section;
    const isApart = isFar || (group.leadIn !== '' && group.leadIn !== last.group.leadIn);
    const rules = rulesAmong(listing);
    const cited = caption.match(/(?<=\[)[^[\]]+(?=\])/g)?.flatMap((key) => this.keyed.get(key) ?? [])[0];
    const draft = cited ?? ((isApart && last.draft.relation === 'replaces' && last.draft.base) || last.draft);
    const original = originalOf(first.rule, draft);
    if (original && (original !== first.rule.label || !isFirstNumber(label) || cited))
      return this.replace(listing, draft);
    if (isNewFloat && (float?.isContinued || SAYS_CONTINUED.test(caption))) return this.put(listing, draft);

    const standsAlone = isFar || (isApart && (rules.length > 1 || group.kind === 'list'));
    const restated = [...firstLabelsOf(rules)].flatMap(([state, own]) => {
      const earlier = draft.labels.get(state) ?? [];
      const previous = earlier.at(-1);
      return earlier.length > 0 && (own && previous ? !follows(own, previous) : standsAlone) ? state : [];
    });
    const mayChange = cited ?? HINTS_AT_CHANGE.test(`${group.section.title} ${group.leadIn} ${caption}`);
    // Numbers that go on prove little, since early versions of cpsystems count all the rules of a paper in one run.
    const comesBack = isApart && last.rule.from !== from && /^[^.]+$/.test(label ?? '');
    const isNewStart = !draft.labels.has(from) && (isNewFloat || (isFar && /^\D*[01]$/.test(label ?? '')));
    if (from === draft.initial ? isNewFloat || comesBack || restated.includes(from) : isNewStart) {
      const isSure = float && isNewFloat && isFirstNumber(label) && !mayChange && !/rules? \d/i.test(caption);
      const doubt = `it is taken to start a rule set that has nothing of ${draft.name}`;
      return this.put(listing, this.begin(group, from), isSure ? undefined : doubt);
    }
    if (restated.length > 0) {
      const isSameChange =
        !isFar && draft.base && draftRulesOf(draft).every((it) => !restated.includes(it.from));
      const changed = isSameChange ? draft : this.begin(group, from, draft, 'restates');
      for (const state of restated) changed.droppedStates.push(state);
      for (const state of restated) changed.labels.set(state, []);
      const doubt = `the rules from here are taken to replace those of ${changed.base?.name} for ${listed(restated)}`;
      return this.put(listing, changed, doubt);
    }
    const isNumberedOn = label && (label.includes('.') || follows(label, last.rule.label ?? ''));
    const isNewState = !draft.labels.get(from)?.length;
    const fitsIn = isNewState ? isNumberedOn || (!isFar && isFirstNumber(label)) : isNumberedOn && !mayChange;
    const isSure = !isApart || (fitsIn && !isNewFloat && draft === last.draft);
    const target = isNewFloat ? this.begin(group, from, draft, 'continues') : draft;
    this.put(listing, target, isSure ? undefined : `it is taken to go on from the rules of ${draft.name}`);
  }

  /** `1a` and `2a` make one rule set that extends the base, and `1b` another. */
  private replace(listing: readonly TexFinding[], base: Draft): void {
    const forms = new Map<string, Draft>();
    let form: Draft | undefined;
    for (const found of listing) {
      const label = found.kind === 'rule' && originalOf(found.rule, base);
      if (found.kind === 'rule' && label) {
        const { from, label: written = label } = found.rule;
        const suffix = written.slice(label.length);
        const name = suffix && base.name + written.replaceAll('.', '');
        form = remembered(forms, suffix, () => this.begin(found.group, from, base, 'replaces', name));
        const entry = { ...found, rule: { ...found.rule, label }, replaces: true };
        this.put([entry], form, `${written} is taken to replace rule ${label} of ${base.name}`);
      } else if (form) this.put([found], form);
      else this.add([found]);
    }
  }

  /** The doubt goes on the first rule. */
  private put(listing: readonly DraftEntry[], draft: Draft, doubt?: string): void {
    const first = listing.find((it) => it.kind === 'rule');
    for (const entry of [...this.waiting.splice(0), ...listing]) {
      draft.entries.push(entry === first && doubt ? marked(first, [doubt]) : entry);
      if (entry.kind !== 'rule') continue;
      if (!entry.replaces) append(draft.labels, entry.rule.from, entry.rule.label);
      if (!draft.labels.has(entry.rule.to)) draft.labels.set(entry.rule.to, []);
      this.last = { ...entry, draft };
    }
    for (const key of (first && floatOf(first.group)?.keys) ?? []) this.keyed.set(key, draft);
  }

  private begin(group: RowGroup, from: string, base?: Draft, relation?: Draft['relation'], own = ''): Draft {
    const { section } = group;
    const { first, fallback, taken } = this.naming;
    const caption = floatOf(group)?.caption;
    const given = [own, section.ruleSet?.name ?? ''].find(isWritable) ?? (this.last ? undefined : first);
    const name = takeName(given ?? nameFromCaption(caption) ?? fallback, taken);
    const inherited = { initial: base?.initial ?? from, labels: new Map(structuredClone(base?.labels)) };
    const draft = { name, base, section, caption, relation, droppedStates: [], entries: [], ...inherited };
    for (const item of [...this.waiting.splice(0), draft]) this.result.push(item);
    return draft;
  }
}

/** Leftovers before the first rule, and between rule sets, stay outside them. */
export function sortIntoRuleSets(
  findings: readonly TexFinding[],
  naming: Naming,
): (DraftRuleSet | TexLeftover)[] {
  const sorter = new Sorter(naming);
  for (const listing of listingsOf(findings)) sorter.add(listing);
  return [...sorter.result, ...sorter.waiting];
}

/** The states whose rules start under the same label as in the base, and so are given anew. */
export function restatedStates(ruleSet: DraftRuleSet, base: GivenRules): string[] {
  const inherited = firstLabelsOf(base.rules);
  return [...firstLabelsOf(draftRulesOf(ruleSet))].flatMap(([state, label]) =>
    label && inherited.get(state) === label ? state : [],
  );
}
