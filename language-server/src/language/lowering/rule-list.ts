import type { PRule } from '#engine/model/rule';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import { insertion } from '../validation/fixes';
import { likeliest, stateMustBeDeclared, suggesting } from '../validation/unknown-names';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { stateRange } from './ranges';
import { lowerRule } from './rules';
import { pRulesOf, statementsOfType, stateName, titleOf } from '../binding/scope';
import type { BlockScope, Vocabulary } from '../binding/scope';
import { NamedSymbol } from '../binding/symbols';

/** A place in the priority order. */
interface Slot {
  rule: PRule;
  /** The rules put just before it, in order. */
  readonly before: Slot[];
  replacedBy?: ast.Label;
}

/** Carries out `extends`. Drops go first, so a label that they free can be used again anywhere in the block. */
export class RuleList {
  readonly labels = new Map<string, NamedSymbol>();
  readonly own = new Map<ast.RuleBody, PRule>();
  private readonly slots: Slot[] = [];
  private readonly labelled = new Map<string, Slot>();

  constructor(
    private readonly binder: Binder,
    private readonly vocabulary: Vocabulary,
    private readonly base: BlockScope | undefined,
    private readonly bindCell: (node: ast.Cell) => void,
  ) {
    this.inherit();
    for (const line of statementsOfType(vocabulary.block, 'ReplaceLine')) this.replace(line);
    const lines = statementsOfType(vocabulary.block, 'RuleLine');
    for (const line of lines) if (!line.before) this.slots.push(this.add(line));
    for (const line of lines) if (line.before) this.insert(line, line.before);
  }

  inOrder(): PRule[] {
    const reversed: PRule[] = [];
    const waiting = [...this.slots];
    for (let slot = waiting.pop(); slot; slot = waiting.pop()) {
      reversed.push(slot.rule);
      for (const earlier of slot.before) waiting.push(earlier);
    }
    return reversed.reverse();
  }

  private inherit(): void {
    const drops = statementsOfType(this.vocabulary.block, 'DropLine');
    const states = this.droppedStates(drops.flatMap((line) => line.states));
    const labels = new Set(drops.flatMap((line) => line.labels).map((label) => this.inherited(label)?.name));
    for (const rule of this.base ? pRulesOf(this.base) : []) {
      if (states.has(rule.from) || (rule.label !== undefined && labels.has(rule.label))) continue;
      const slot = { rule, before: [] };
      this.slots.push(slot);
      const symbol = rule.label === undefined ? undefined : this.base?.labels.get(rule.label);
      if (symbol) this.name(slot, symbol);
    }
  }

  private droppedStates(ranges: readonly ast.StateRange[]): Set<string> {
    const { binder, vocabulary } = this;
    const dropped = new Set<string>();
    for (const node of ranges) {
      if (!vocabulary.block.header.base) binder.report('misplaced-statement', node, this.inheritsNothing());
      for (const end of node.last ? [node.first, node.last] : [node.first]) {
        const symbol = vocabulary.states.get(stateName(end));
        if (symbol) binder.use(end, symbol);
        else if (!vocabulary.incomplete) stateMustBeDeclared(binder, end, vocabulary);
      }
      const range = stateRange(binder, node);
      if (range.size > 1 && !binder.spend('inherited rules and declarations', range.size, node)) continue;
      for (let index = 0; index < range.size; index++) dropped.add(range.at(index));
    }
    return dropped;
  }

  private replace(line: ast.ReplaceLine): void {
    const { binder } = this;
    const rule = this.lower(line);
    const { label } = line;
    if (!this.inherited(label)) return;
    const slot = this.labelled.get(label.text);
    if (!slot)
      return binder.report(
        'unknown-label',
        label,
        `Rule ${label.text} is dropped, so it cannot be replaced.`,
      );
    if (slot.replacedBy) {
      const first = relatedTo(binder.syntax.spanOf(slot.replacedBy), 'The first replacement');
      return binder.report('repeated-label', label, `Rule ${label.text} is already replaced.`, first);
    }
    [slot.rule, slot.replacedBy] = [rule, label];
  }

  private add(line: ast.RuleLine): Slot {
    const slot = { rule: this.lower(line), before: [] };
    const { label } = line;
    if (!label) return slot;
    const earlier = this.labels.get(label.text);
    if (earlier) this.reportRepeated(line, label, earlier);
    else
      this.name(
        slot,
        this.binder.declare(label, new NamedSymbol('label', label.text, this.vocabulary, label)),
      );
    return slot;
  }

  private insert(line: ast.RuleLine, before: ast.Label): void {
    const [next, symbol] = [this.labelled.get(before.text), this.labels.get(before.text)];
    if (symbol) this.binder.use(before, symbol);
    else if (this.base?.labels.has(before.text))
      this.binder.report(
        'unknown-label',
        before,
        `Rule ${before.text} is dropped, so nothing can go before it.`,
      );
    else this.reportUnknown(before, `There is no rule ${before.text} to put this one before.`, this.labels);
    (next?.before ?? this.slots).push(this.add(line));
  }

  private lower(line: ast.RuleLine | ast.ReplaceLine): PRule {
    const rule = lowerRule(this.binder, this.vocabulary, line, this.bindCell);
    this.own.set(line.rule, rule);
    return rule;
  }

  private name(slot: Slot, symbol: NamedSymbol): void {
    this.labels.set(symbol.name, symbol);
    this.labelled.set(symbol.name, slot);
  }

  private inherited(label: ast.Label): NamedSymbol | undefined {
    const { base, binder } = this;
    const symbol = base?.labels.get(label.text);
    if (symbol) binder.use(label, symbol);
    else if (base)
      this.reportUnknown(label, `There is no rule ${label.text} in ${titleOf(base.block)}.`, base.labels);
    else if (!this.vocabulary.block.header.base)
      binder.report('misplaced-statement', label, this.inheritsNothing());
    return symbol;
  }

  private inheritsNothing(): string {
    return `Only inherited rules can be dropped or replaced, and ${titleOf(this.vocabulary.block)} inherits none.`;
  }

  private reportUnknown(label: ast.Label, message: string, known: ReadonlyMap<string, NamedSymbol>): void {
    if (this.vocabulary.incomplete || this.isOnBrokenLine(label.text)) return;
    this.binder.reportLazily('unknown-label', label, () =>
      suggesting(this.binder, label, message, likeliest(label.text, known.keys())),
    );
  }

  private isOnBrokenLine(label: string): boolean {
    const homes: Vocabulary[] = [this.vocabulary];
    for (let scope = this.base; scope; scope = scope.base) homes.push(scope);
    return homes.some(({ syntax }) => syntax.brokenLabels.has(label));
  }

  private reportRepeated(line: ast.RuleLine, label: ast.Label, earlier: NamedSymbol): void {
    const { syntax } = this.binder;
    const isOwn = earlier.owner === this.vocabulary.block;
    const free = [...'bcdefghijklmnopqrstuvwxyz']
      .map((letter) => label.text + letter)
      .find((text) => !this.labels.has(text));
    const fixes = free === undefined ? [] : [replacement(syntax.spanOf(label), free)];
    if (!isOwn && !line.before)
      fixes.unshift(insertion(syntax, label.$start, 'replace ', `Replace the inherited rule ${label.text}`));
    const message = `There is already a rule ${label.text}${isOwn ? '' : `, in ${titleOf(earlier.owner)}`}.`;
    this.binder.report('repeated-label', label, message, {
      ...relatedTo(earlier.declaration, 'The first rule with this label'),
      fixes,
    });
  }
}
