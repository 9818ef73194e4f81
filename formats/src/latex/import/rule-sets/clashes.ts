// What LaTeX allows and a rule set does not: one label for two rules, one name for two kinds of object.
import { remembered } from '#engine/collections';
import { shapeOf } from '#engine/model/parts';
import type { Pattern } from '#engine/model/rule';
import { splitState } from '#engine/notation/paper';
import { counted } from '#engine/text/words';
import type { FoundRule } from '../rules/findings';
import { mapRuleItems, variableUsesOf } from '../rules/rule-items';
import { objectsOf } from './declarations';
import { draftRulesOf } from './drafts';
import type { DraftRuleSet, GivenRules } from './drafts';

function change(
  { entries }: DraftRuleSet,
  update: (found: FoundRule & { replaces?: boolean }) => FoundRule,
): void {
  entries.forEach((entry, at) => (entries[at] = entry.kind === 'rule' ? update(entry) : entry));
}

/** `family` is a rule set and those that extend it, in order. Lists that each count from 1 get their state's number. */
function makeLabelsUnique(family: readonly DraftRuleSet[], given?: GivenRules): void {
  const states = new Map<string, string>();
  const isShared = family.flatMap(draftRulesOf).some(({ label, from }) => {
    if (label && !states.has(label)) states.set(label, from);
    return label !== undefined && !label.includes('.') && states.get(label) !== from;
  });
  const takenIn = new Map<DraftRuleSet | undefined, Map<string, string>>();
  const givenLabels = new Map(
    given?.rules.flatMap(({ label, from }): [string, string][] => (label ? [[label, from]] : [])),
  );
  const repeats = new Map<string, number>();
  for (const ruleSet of family) {
    const taken = new Map(takenIn.get(ruleSet.base) ?? givenLabels);
    takenIn.set(ruleSet, taken);
    const [dropped, replaced] = [new Set(ruleSet.droppedStates), new Set<string>()];
    if (dropped.size > 0) for (const [label, state] of taken) if (dropped.has(state)) taken.delete(label);
    change(ruleSet, (found) => {
      const { label: written, from } = found.rule;
      if (!written) return found;
      const wanted =
        isShared && !written.includes('.') ? `${splitState(from).index || from}.${written}` : written;
      if (found.replaces && taken.get(wanted) === from && !replaced.has(wanted) && replaced.add(wanted))
        return { ...found, rule: { ...found.rule, label: wanted } };
      let label = wanted;
      while (taken.has(label)) {
        repeats.set(wanted, (repeats.get(wanted) ?? 1) + 1);
        label = `${wanted}.${repeats.get(wanted)}`;
      }
      taken.set(label, from);
      const doubts =
        label === wanted ? found.doubts : [...found.doubts, `another rule has the label ${wanted}`];
      return { ...found, replaces: false, rule: { ...found.rule, label }, doubts };
    });
  }
}

/** With `a` and `a_1` the second becomes `a1`; with `a` and `a_j` the first becomes `a'`. A variable gives way to an object. */
function makeNamesDistinct(family: readonly DraftRuleSet[], given?: GivenRules): void {
  const objects = family.flatMap(draftRulesOf).flatMap(objectsOf);
  const declared = new Map(given?.objects.map((it) => [shapeOf(it), it.parameters.length]));
  const isNumbered = ({ subscripts }: Pattern): boolean =>
    subscripts.length > 0 && subscripts.every((it) => it.kind === 'cell' && /^\d+$/.test(it.id));
  const taken = new Set([...objects, ...(given?.objects ?? [])].map(({ name }) => name));
  const objectNames = new Set(taken);
  for (const name of family.flatMap(draftRulesOf).flatMap(variableUsesOf)) taken.add(name);
  /** For each shape and number of subscripts, whether all of them are numbers. */
  const kinds = new Map<string, Map<number, boolean>>();
  for (const object of objects) {
    const arities = kinds.get(shapeOf(object)) ?? new Map<number, boolean>();
    const arity = object.subscripts.length;
    kinds.set(shapeOf(object), arities.set(arity, (arities.get(arity) ?? true) && isNumbered(object)));
  }

  const renamed = new Map<string, string>();
  const fresh = (key: string, wanted: string): string => {
    while (!renamed.has(key) && taken.has(wanted)) wanted += "'";
    if (!renamed.has(key)) renamed.set(key, wanted);
    taken.add(wanted);
    return renamed.get(key) ?? wanted;
  };
  function distinct<Item extends Pattern>(object: Item, doubts: Set<string>): Item {
    const { name, subscripts } = object;
    const shape = shapeOf(object);
    const arities = [...(kinds.get(shape) ?? [])];
    const keeper =
      declared.get(shape) ?? Math.max(...arities.map(([arity, numbered]) => (numbered ? arity - 10 : arity)));
    if (keeper === subscripts.length || keeper === subscripts.length - 10) return object;
    const ids =
      kinds.get(shape)?.get(subscripts.length) && subscripts.map((it) => (it.kind === 'cell' ? it.id : ''));
    const newName = ids
      ? fresh(`${shape} ${ids}`, name + ids.join('x'))
      : fresh(`${shape}/${subscripts.length}`, name);
    doubts.add(
      `${name} with ${counted(subscripts.length, 'subscript')} is called ${newName}, since ${name} also has another number of them`,
    );
    return { ...object, name: newName, subscripts: ids ? [] : subscripts };
  }

  for (const ruleSet of family) {
    change(ruleSet, (found) => {
      const doubts = new Set(found.doubts);
      const rule = mapRuleItems(found.rule, (item) => {
        if (item.kind === 'object') return [distinct(item, doubts)];
        if (item.kind === 'units' || !objectNames.has(item.name)) return [item];
        const name = fresh(item.name, item.name);
        doubts.add(
          `${item.name} is taken for a variable and called ${name}, since ${item.name} is also an object`,
        );
        return [{ ...item, name }];
      });
      return { ...found, rule, doubts: [...doubts] };
    });
  }
}

/** Names and labels must suit a rule set and all that extend it. `given` comes before the first. */
export function settleClashes(ruleSets: readonly DraftRuleSet[], given?: GivenRules): void {
  const families = new Map<DraftRuleSet | undefined, DraftRuleSet[]>();
  for (const it of ruleSets) remembered(families, it, () => families.get(it.base) ?? []).push(it);
  [...new Set(families.values())].forEach((family, at) => {
    makeLabelsUnique(family, at === 0 ? given : undefined);
    makeNamesDistinct(family, at === 0 ? given : undefined);
  });
}
