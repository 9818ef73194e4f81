// Words the errors for a variable of a multiset that has no value where it stands.
import { append } from '#engine/collections';
import { ANONYMOUS } from '#engine/model/rule';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import type { Home } from '../binding/symbols';
import { replacement } from '../diagnostics/diagnostic';
import { objectDeclaration } from './fixes';
import { inOrder, likeliest } from './unknown-names';
import type { Explanation } from './unknown-names';

/**
 * What a rule does with a variable. `taken` is directly in braces on the left, `kept` in a round part beside braces
 * on the right, and `absent` in an object of which there are no copies.
 */
export type VariableUse = 'matched' | 'compared' | 'taken' | 'kept' | 'produced' | 'absent';

const ON_THE_LEFT = 'It must also stand on the left or in a promoter.';
const WHY_UNBOUND: Record<Exclude<VariableUse, 'matched'>, string> = {
  produced: ON_THE_LEFT,
  kept: ON_THE_LEFT,
  absent: 'An object with the count 0 binds nothing.',
  compared:
    'A comparison binds nothing, so it must also stand on the left, in a promoter, or in an object of its group.',
  taken: 'Braces bind nothing, so it must also stand in a round part on the left, or in a promoter.',
};
const MAX_OFFERED = 4;
/** In one rule. Each takes a search through all of its variables. */
const MAX_REPORTED = 20;

/** As the papers write several variables and units: `XY1`. */
const RUN_TOGETHER = /^\p{Lu}'*(?:\p{Lu}'*|1)+$/u;
const LETTER = /\p{Lu}'*/gu;

export interface UnboundVariable {
  readonly name: ast.Name;
  readonly use: Exclude<VariableUse, 'matched'>;
  /** The variables that have values where it stands. */
  readonly bound: readonly ReadonlyMap<string, unknown>[];
}

/** `names` are all of the rule's variables in parts. */
export function variablesMustBeBound(
  binder: Binder,
  home: Home,
  unbound: readonly UnboundVariable[],
  names: readonly ast.Name[],
): void {
  for (const variable of unbound.slice(0, MAX_REPORTED))
    binder.reportLazily('unbound-term-variable', variable.name, () => {
      const { message, fixes } = explainUnbound(binder, home, variable, names);
      return { message: `The variable '${variable.name.text}' has no value. ${message}`, fixes };
    });
}

function explainUnbound(
  binder: Binder,
  home: Home,
  { name, use, bound: spaces }: UnboundVariable,
  names: readonly ast.Name[],
): Explanation {
  const bound = [...new Set(spaces.flatMap((space) => [...space.keys()]))];
  const source = binder.syntax.spanOf(name);
  const split = piecesOf(name.text, bound)?.join(' ');
  if (split !== undefined)
    return { message: needSpaces(split), fixes: [replacement(source, split, `Split into '${split}'`)] };
  // In `a(X1) ->1 s1 a(X)`, it is the bound one that is run together.
  const joined = bound.filter((other) => RUN_TOGETHER.test(other));
  const letters = lettersOf(joined.join(''));
  const culprit = joined.find((other) => other.includes(name.text[0]));
  if (culprit !== undefined && piecesOf(name.text, [...letters, ...bound])) {
    const edits = names
      .filter(({ text }) => RUN_TOGETHER.test(text))
      .map((node) => ({ source: binder.syntax.spanOf(node), text: apart(node.text) }));
    return {
      message: `'${culprit}' is one name. ${needSpaces(apart(culprit))}`,
      fixes: [{ title: "Split the rule's variables", edits }],
    };
  }
  const meant = likeliest(name.text, bound);
  const offered = [...new Set([...(meant === undefined ? [] : [meant]), ...bound])].slice(0, MAX_OFFERED);
  // Capitals are a variable, but a word that is like none may as well be an object.
  const isSlip = !/\p{Ll}/u.test(name.text) || meant !== undefined;
  const changes = offered.map((other) => replacement(source, other));
  return {
    message: meant === undefined ? WHY_UNBOUND[use] : `Did you mean '${meant}'?`,
    fixes: inOrder(changes, objectDeclaration(home, name.text), isSlip),
  };
}

/** `v(X) !v(X1)` has no error, but its `X1` is a variable of its own, which matches anything. */
export function variablesShouldStandApart(binder: Binder, names: readonly ast.Name[]): void {
  const mentions = new Map<string, ast.Name[]>();
  for (const name of names) append(mentions, name.text, name);
  for (const [text, nodes] of mentions) {
    if (!RUN_TOGETHER.test(text)) continue;
    const letters = lettersOf(text);
    const known = letters.filter((letter) => mentions.has(letter)).length;
    // `X1` beside `X` is a fair name if it is used, and so is a word such as `MAX`.
    const isJoined =
      letters.length === 1
        ? known === 1 && nodes.length === 1
        : /1\p{Lu}/u.test(text) || known >= letters.length - 1;
    if (!isJoined) continue;
    const sources = nodes.map((node) => binder.syntax.spanOf(node));
    const split = apart(text);
    const fixes = [
      { title: `Split into '${split}'`, edits: sources.map((source) => ({ source, text: split })) },
    ];
    const isAlone = nodes.length === 1;
    const message = `'${text}' is one variable${isAlone ? ', which stands nowhere else and so matches anything' : ''}. ${needSpaces(split)}`;
    binder.report('joined-variables', nodes[0], message, {
      fixes: isAlone ? [...fixes, replacement(sources[0], ANONYMOUS)] : fixes,
    });
  }
}

const lettersOf = (name: string): string[] => name.match(LETTER) ?? [];

const apart = (name: string): string => piecesOf(name, lettersOf(name))?.join(' ') ?? name;

const needSpaces = (split: string): string => `Variables and numbers need spaces between them: '${split}'.`;

/** `XY1` as `X Y 1`. In the papers each 1 is a unit, so `X11` is `X 2`. */
function piecesOf(name: string, variables: readonly string[]): string[] | undefined {
  const longestFirst = [...variables].sort((a, b) => b.length - a.length);
  const pieces: string[] = [];
  for (let rest = name; rest !== '';) {
    const variable = longestFirst.find((candidate) => rest.startsWith(candidate));
    const piece = variable ?? /^1+/.exec(rest)?.[0];
    if (piece === undefined) return undefined;
    pieces.push(variable ?? String(piece.length));
    rest = rest.slice(piece.length);
  }
  return pieces;
}

export function anonymousMustMatch(binder: Binder, node: ast.Anonymous, use: VariableUse): void {
  const reasons: Partial<Record<VariableUse, string>> = {
    produced: "It cannot be produced. Name it, as in 'a(X) ->1 s1 b(X)'.",
    compared: 'It has no value to compare.',
    taken: 'Braces need only hold what they name, so leave it out.',
  };
  if (!reasons[use]) return;
  const fixes = [replacement(binder.syntax.spanOf(node), '', "Remove '_'")];
  binder.report(
    'misplaced-variable',
    node,
    `Each '_' is a variable of its own, which only matches. ${reasons[use]}`,
    { fixes },
  );
}

export function contentsMustBeGround(binder: Binder, home: Home, node: ast.Term | ast.Anonymous): void {
  const name = node.$type === 'Term' ? node.name : undefined;
  const what = name ? `'${name.text}' is no declared object, and so` : "'_' is";
  binder.reportLazily('misplaced-variable', name ?? node, () => ({
    message: `${what} a variable. A cell holds only objects and numbers.`,
    fixes: name ? objectDeclaration(home, name.text) : [],
  }));
}
