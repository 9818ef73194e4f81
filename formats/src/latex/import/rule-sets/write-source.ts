// The result of an import as `.pmod` text.
import { shapeOf } from '#engine/model/parts';
import type { PRule } from '#engine/model/rule';
import { ruleSource } from '#engine/notation/source';
import type { TexLeftover } from '../rules/findings';
import type { ProseNames } from '../rules/mentions';
import { excerptOf, lineOf } from '../tex/places';
import { oneLine } from '../tex/plain-text';
import type { LatexFile, TexSpan } from '../tex/tokens';
import { declare, initialState } from './declarations';
import type { Declared } from './declarations';
import { draftRulesOf, takeName } from './drafts';
import type { DraftEntry, DraftRuleSet, GivenRules } from './drafts';
import { exampleModule } from './example-module';

export interface SourceContext {
  readonly file: LatexFile;
  readonly mentions: ProseNames;
  /** The block that the rules go into, or the rule set that the first one extends. */
  readonly given?: GivenRules & { readonly name?: string };
}

const comment = (text: string): string => `// ${oneLine(text)}`;

function placeOf(extent: TexSpan, { file }: SourceContext): string {
  return `line ${lineOf(extent)}${extent.file === file ? '' : ` of ${extent.file.name}`}`;
}

function leftoverLine({ kind, reason, extent }: TexLeftover, context: SourceContext): string {
  const verdict = kind === 'unread' ? 'not read' : 'not imported';
  return comment(`${placeOf(extent, context)}, ${verdict} (${reason}): ${excerptOf(extent)}`);
}

/** A blank line parts the states, and keeps a leftover from being taken for the next rule's description. */
function entryLines(entries: readonly DraftEntry[], context: SourceContext): string[] {
  const blockOf = (entry?: DraftEntry): string | undefined =>
    entry?.kind === 'rule' ? entry.rule.from : entry && ' ';
  return entries.flatMap((entry, at) => {
    const blank = blockOf(entry) === blockOf(entries[at - 1]) ? [] : [''];
    if (entry.kind !== 'rule') return [...blank, leftoverLine(entry, context)];
    const { rule, doubts, replaces, extent } = entry;
    const doubt = doubts.length > 0 && `check ${placeOf(extent, context)}: ${doubts.join('; ')}`;
    const remark = [rule.description, doubt].filter(Boolean).join('; ');
    const label = rule.label ? `${replaces ? 'replace ' : ''}${rule.label}: ` : '';
    return [...blank, label + ruleSource(rule) + (remark && ` ${comment(remark)}`)];
  });
}

function initialOf(ruleSet: DraftRuleSet, { mentions }: SourceContext): string {
  const rules = draftRulesOf(ruleSet);
  const { section, caption } = ruleSet;
  // What one section says of its float does not hold for those of others.
  const states = mentions.initial
    .filter((it) => (caption === undefined ? it.section.ruleSet === section.ruleSet : it.section === section))
    .map(({ state }) => state);
  // Under a heading of its own, a rule set may start in a state that no rule names.
  return (section.ruleSet && states[0]) || initialState(rules, states);
}

function bodyLines(ruleSet: DraftRuleSet, declared: Declared, context: SourceContext): string[] {
  const initial = declared.states.size > 0 ? undefined : initialOf(ruleSet, context);
  const head = [
    ...declare(draftRulesOf(ruleSet), declared, initial),
    ...ruleSet.droppedStates.map((state) => `drop state ${state}`),
  ];
  return [...head, ...entryLines(ruleSet.entries, context).slice(head.length > 0 ? 0 : 1)];
}

const declaredBy = (given?: GivenRules): Declared => ({
  states: new Set(given?.states),
  objects: new Set(given?.objects.map(shapeOf)),
});

function headingOf({ caption, section }: DraftRuleSet): string[] {
  const origin =
    caption ?? (section.title && !section.ruleSet ? `Starts in the section "${section.title}".` : '');
  return origin ? [comment(origin)] : [];
}

/** The rule sets and the leftovers, and then a module for each rule set that no other goes on from. */
export function sourceOf(
  items: readonly (DraftRuleSet | TexLeftover)[],
  context: SourceContext,
  taken: Set<string>,
): string {
  const ruleSets = items.filter((item) => 'entries' in item);
  const continued = new Set(
    ruleSets.flatMap(({ base, relation }) => (relation === 'continues' ? [base] : [])),
  );
  const modules: string[] = [];
  const written = new Map<DraftRuleSet | undefined, { declared: Declared; rules: readonly PRule[] }>();
  const blocks = items.map((item, at) => {
    const parted = at > 0 && ('entries' in item || 'entries' in items[at - 1]) ? '\n' : '';
    if (!('entries' in item)) return `${parted}${leftoverLine(item, context)}\n`;
    const given = item === ruleSets[0] && context.given?.name ? context.given : undefined;
    const inherited = written.get(item.base) ?? { declared: declaredBy(given), rules: given?.rules ?? [] };
    const declared = structuredClone(inherited.declared);
    const base = item.base?.name ?? given?.name;
    const body = bodyLines(item, declared, context).map((line) => line && `  ${line}`);
    const own = draftRulesOf(item);
    const labels = new Set(own.flatMap(({ label }) => label ?? []));
    const kept = inherited.rules.filter(
      ({ from, label = '' }) => !item.droppedStates.includes(from) && !labels.has(label),
    );
    const inForce = [...kept, ...own];
    written.set(item, { declared, rules: inForce });
    if (!continued.has(item)) {
      const [initial] = declared.states;
      modules.push(
        `\n${exampleModule(takeName(`${item.name}Example`, taken), item.name, inForce, initial).join('\n')}\n`,
      );
    }
    const header = `ruleset ${item.name}${base ? ` extends ${base}` : ''} {`;
    return `${parted}${[...headingOf(item), header, ...body, '}'].join('\n')}\n`;
  });
  return [...blocks, ...modules].join('');
}

/** The statements of the one rule set and the leftovers, for the given block. */
export function draftStatements(
  items: readonly (DraftRuleSet | TexLeftover)[],
  context: SourceContext,
): string {
  const [ruleSet] = items.filter((item) => 'entries' in item);
  const entries = items.flatMap((item): DraftEntry[] => ('entries' in item ? item.entries : [item]));
  const lines = ruleSet
    ? bodyLines({ ...ruleSet, entries }, declaredBy(context.given), context)
    : entryLines(entries, context).slice(1);
  return `${lines.join('\n')}\n`;
}
