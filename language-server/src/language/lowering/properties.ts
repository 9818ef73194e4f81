import { checkProperties } from '#engine/expressions/check';
import type { Assumption, Check, Module, Property, ResultLine } from '#engine/model/module';
import type { Written } from '#engine/model/source';
import type * as ast from '../../generated/ast';
import { NamedSymbol } from '../binding/symbols';
import { relatedTo } from '../diagnostics/diagnostic';
import { reportRepeated } from './declarations';
import { FormulaBinder } from './formula-binder';
import type { FormulaNames } from './formula-binder';
import type { Section } from './rule-sets';

/** The properties, assumptions and result of a module or a check. The engine's checker, which the debugger shares, judges them. */
export class Claims {
  readonly properties: Property[] = [];
  readonly assumptions: Assumption[] = [];
  result?: ResultLine;
  confluent?: Written;
  isFair = false;
  private readonly names = new Map<string, NamedSymbol>();
  private readonly binders: FormulaBinder[] = [];

  constructor(sections: readonly Section[], names: FormulaNames) {
    for (const section of sections) {
      const formulas = new FormulaBinder(section, names);
      this.binders.push(formulas);
      for (const line of section.block.statements) this.read(section, formulas, line);
    }
  }

  /** `excused` are the problems that would only follow from a name that is missing elsewhere. */
  check(system: Module | Check, excused?: RegExp): void {
    if (this.properties.length + this.assumptions.length === 0 && !this.result) return;
    for (const problem of checkProperties(system)) {
      const formulas = this.binders.find((binder) => binder.holds(problem.source)) ?? this.binders.at(-1);
      if (!excused?.test(problem.code)) formulas?.report(problem);
    }
  }

  private read(section: Section, formulas: FormulaBinder, line: ast.Statement): void {
    const { binder } = section;
    if (line.$type === 'FairLine') this.isFair = true;
    if (line.$type === 'ConfluentLine') this.confluent = binder.written(line);
    if (line.$type === 'ResultLine') this.readResult(section, formulas, line);
    if (line.$type !== 'PropertyLine' && line.$type !== 'HaltsLine' && line.$type !== 'AssumeLine') return;
    const claim = { expression: formulas.lower(line.expression), ...binder.written(line) };
    if (line.$type === 'AssumeLine') return void this.assumptions.push(claim);
    if (line.$type === 'HaltsLine')
      return void this.properties.push({ kind: 'halts', name: 'halts', ...claim });
    const { name } = line;
    const earlier = this.names.get(name.text);
    if (earlier) reportRepeated(binder, section, earlier, name);
    else
      this.names.set(name.text, binder.declare(name, new NamedSymbol('property', name.text, section, name)));
    const kind = kindOf(line);
    const consequence = line.consequence && formulas.lower(line.consequence);
    if (line.consequence && kind !== 'always')
      binder.report(
        'syntax-error',
        line.consequence,
        "Only a plain 'always' can have 'leads to', as in 'always served: #a > 0 leads to #b > 0'.",
      );
    this.properties.push({
      name: name.text,
      ...claim,
      ...(consequence ? { kind: 'leadsTo', consequence } : { kind }),
    });
  }

  /** A check cannot replace one that it inherits, since the inherited claims would then speak of something else. */
  private readResult({ binder }: Section, formulas: FormulaBinder, line: ast.ResultLine): void {
    const { expression, objects } = line;
    if (this.result) {
      const message = "There is already a 'result' line, and a run has one result.";
      binder.report('repeated-declaration', line, message, relatedTo(this.result.source, 'The first one'));
    }
    for (const { count } of objects)
      if (count)
        binder.report(
          'syntax-error',
          count,
          'A result holds every copy of its objects, so they take no count.',
        );
    const named = expression
      ? { kind: 'number' as const, expression: formulas.lower(expression) }
      : { kind: 'objects' as const, counts: objects.map((object) => formulas.lower(object)) };
    this.result ??= { ...named, ...binder.written(line) };
  }
}

function kindOf({ kind, second }: ast.PropertyLine): Exclude<Property['kind'], 'leadsTo'> {
  if (!second) return kind;
  return second === 'eventually' ? 'alwaysEventually' : 'eventuallyAlways';
}
