// Words the error for an object that is not written as it is declared.
import { AstUtils } from 'langium';
import { partCountOf, shapeOf } from '#engine/model/parts';
import type { ObjectDeclaration } from '#engine/model/rule';
import { subscripted } from '#engine/notation/source';
import { counted, listed } from '#engine/text/words';
import { isContents } from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { isCapitalized, shapeOfNode, titleOf } from '../binding/scope';
import type { Vocabulary, WrittenObject } from '../binding/scope';
import type { NamedSymbol } from '../binding/symbols';
import { relatedTo, replacement } from '../diagnostics/diagnostic';
import type { Diagnostic, Fix } from '../diagnostics/diagnostic';
import { keywordsOf } from '../syntax/grammar';
import type { SyntaxFile } from '../syntax/syntax-file';
import { declarationOf, insertion, objectDeclaration } from './fixes';
import { writtenKindOf } from './system-kinds';
import { hasOnlyLetters, inOrder, likeliest, splitIntoObjects, suggesting } from './unknown-names';
import type { Explanation } from './unknown-names';

/** The words of expressions, among a rule's guards: the advice, and what to write. */
const GUARD_WORDS: ReadonlyMap<string, [advice: string, sign?: string]> = new Map([
  ['not', ["An inhibitor is written with '!': '| !a'.", '!']],
  ['and', ["Guards are separated by spaces, and all must hold: '| a b'.", '']],
  ['or', ["All the guards of a rule must hold. For 'or', write two rules."]],
]);

export const declaredAs = (object: ObjectDeclaration): string =>
  subscripted(object.name, object.parameters) + '()'.repeat(partCountOf(object));

export function objectMustBeDeclared(binder: Binder, term: WrittenObject, vocabulary: Vocabulary): void {
  const { name: node, subscripts } = term;
  const name = node.text;
  const declare = (): Fix[] => objectDeclaration(vocabulary, declarationOf(term));
  // The textbook's `bδ`.
  const dissolves = term.$container.$type === 'MembraneRuleLine' && /.δ$/.test(name);
  const pieces = splitIntoObjects(
    dissolves ? name.slice(0, -1) : name,
    subscripts.length,
    vocabulary,
    '()'.repeat(term.parts.length),
  );
  const split = pieces && [...pieces, ...(dissolves ? ['δ'] : [])].join(' ');
  if (split !== undefined) {
    return binder.reportLazily('joined-objects', node, () => ({
      message: `The object '${name}' is not declared. Objects need spaces between them: '${split}'.`,
      fixes: inOrder(
        [replacement(binder.syntax.spanOf(node), split, `Split into '${split}'`)],
        declare(),
        hasOnlyLetters(vocabulary),
      ),
    }));
  }
  binder.reportLazily('unknown-object', node, () => {
    const declarations = [...vocabulary.declarations.values()];
    const namesakes = declarations.filter((other) => other.name === name);
    if (namesakes.length > 0) return otherShape(binder, term, namesakes, declare());
    const message = `The object '${shapeOfNode(term)}' is not declared in ${titleOf(vocabulary.block)}.${asideOn(term, vocabulary)}`;
    const isBare = subscripts.length + term.parts.length === 0;
    if (isBare && GUARD_WORDS.has(name) && term.$container.$type === 'Guard')
      return wordForSign(binder, term, declare());
    const flattened = isBare ? withScriptRestored(name, vocabulary) : undefined;
    if (flattened) return suggesting(binder, node, message, flattened.text, declare(), flattened.isSlip);
    const alike = declarations
      .filter((other) => partCountOf(other) === term.parts.length)
      .map((other) => other.name);
    return suggesting(binder, node, message, likeliest(name, alike), declare());
  });
}

function wordForSign({ syntax }: Binder, { name, $start, $end }: WrittenObject, declare: Fix[]): Explanation {
  const [message = '', sign] = GUARD_WORDS.get(name.text) ?? [];
  const source = syntax.spanOf({ $start, $end: $end + Number(syntax.text[$end] === ' ') });
  if (sign === undefined) return { message };
  return {
    message,
    fixes: [replacement(source, sign, sign ? undefined : `Remove '${name.text}'`), ...declare],
  };
}

function asideOn(term: WrittenObject, { states, block }: Vocabulary): string {
  const name = term.name.text;
  const kind = writtenKindOf(block);
  if (kind === 'neurons') return " Neurons have only the spike, 'a'.";
  if (kind === 'membranes' && (name === 'out' || name === 'in'))
    return ` What is sent stands in brackets, as in '(b c) ${name}'.`;
  if (kind === 'membranes')
    return keywordsOf('Dissolve').includes(name)
      ? ' To dissolve, write it after the products and before the guards.'
      : '';
  if (states.has(name)) return ' There is a state of that name.';
  if (term.subscripts.length + term.parts.length > 0) return '';
  if (isCapitalized(name)) return ` A variable stands only in a part, as in 'a(${name})'.`;
  return term.$container.$type === 'Part' && !AstUtils.getContainerOfType(term, isContents)
    ? ' A variable starts with a capital.'
    : '';
}

function otherShape(
  { syntax }: Binder,
  term: WrittenObject,
  namesakes: readonly ObjectDeclaration[],
  declare: Fix[],
): Explanation {
  const { name, subscripts, parts, $container: holder } = term;
  const has = parts.length === 0 ? 'no parts' : counted(parts.length, 'part');
  const shapes = listed(namesakes.map((other) => `'${declaredAs(other)}'`));
  const isLastProduct = holder.$type === 'RuleBody' && holder.right.at(-1) === term && parts.length > 0;
  const aside = isLastProduct ? ' A message needs a way and a target after its bracket.' : '';
  const end = parts.at(-1)?.$end ?? headEnd(syntax.text, term);
  const lengthen = namesakes
    .filter((other) => partCountOf(other) > parts.length && other.parameters.length === subscripts.length)
    .map((other) =>
      insertion(syntax, end, '()'.repeat(partCountOf(other) - parts.length), `Make it a '${shapeOf(other)}'`),
    );
  return {
    message: `The object '${name.text}' is declared as ${shapes}, but has ${has} here.${aside}`,
    ...relatedTo(namesakes[0].source, 'The declaration'),
    fixes: [...declare, ...lengthen],
  };
}

/** Where the name and its subscripts end. */
function headEnd(text: string, { name, subscripts }: WrittenObject): number {
  const last = subscripts.at(-1);
  if (!last) return name.$end;
  return text.slice(name.$end, subscripts[0].$start).includes('{')
    ? text.indexOf('}', last.$end) + 1
    : last.$end;
}

export function subscriptsMustFit(
  binder: Binder,
  node: WrittenObject,
  symbol: NamedSymbol,
  parameters: readonly string[],
): void {
  const { syntax } = binder;
  const name = node.name.text;
  const fillers = AstUtils.getContainerOfType(node, isContents) ? ['i', 'i'] : parameters;
  const subscripts = parameters.map((_, at) =>
    node.subscripts[at] ? syntax.textOf(node.subscripts[at]) : fillers[at],
  );
  const rest = syntax.text.slice(headEnd(syntax.text, node), node.$end);
  const declared = declaredAs({ name, parameters, partCount: node.parts.length });
  const has =
    parameters.length === 0
      ? 'no subscripts'
      : `${counted(parameters.length, 'subscript')}, as '${declared}'`;
  const message = `The object '${name}' is declared with ${has}, but has ${node.subscripts.length || 'none'} here.`;
  binder.report('wrong-subscript-count', node, message, {
    ...relatedTo(symbol.declaration, 'The declaration'),
    fixes: [replacement(syntax.spanOf(node), subscripted(name, subscripts) + rest)],
  });
}

/** Text copied from a PDF loses its levels: `nj` was `n_j`, and `w2` was `w^2`. But `no` and `a2` are fair names. */
function withScriptRestored(
  name: string,
  { declarations }: Vocabulary,
): { text: string; isSlip: boolean } | undefined {
  const [, stem, script] = /^(.+?)(\d{1,15}|[a-z])$/.exec(name) ?? [];
  const parameters = declarations.get(stem)?.parameters;
  if (parameters?.length === 1)
    return { text: `${stem}_${script}`, isSlip: ['i', 'j', ...parameters].includes(script) };
  return parameters?.length === 0 && /\d/.test(script)
    ? { text: `${stem}^${script}`, isSlip: false }
    : undefined;
}

/** The syntax errors. The first fix of `e(X, Y)` is `e(X)(Y)`, unless `e` is declared only with fewer parts. */
export function withCommasJudged(syntax: SyntaxFile, vocabularies: readonly Vocabulary[]): Diagnostic[] {
  return syntax.diagnostics.map((found) => {
    const offset = syntax.offsetAt(found.source.start);
    const written = syntax.commaParts.get(offset);
    if (!written) return found;
    const { declarations = [] } = vocabularies.findLast(({ block }) => block.$start <= offset) ?? {};
    const counts = [...declarations.values()].filter(({ name }) => name === written.name).map(partCountOf);
    const isOnePart = counts.some(Boolean) && counts.every((count) => count <= written.commas);
    return isOnePart ? { ...found, fixes: found.fixes?.toReversed() } : found;
  });
}
