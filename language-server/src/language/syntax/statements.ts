// Cuts a text into statements before any is parsed, so that a broken one never takes its neighbors with it.
import { RESERVED_WORDS } from '#engine/notation/source';
import { starts } from './grammar';
import { is } from './scanner';
import type { Scanner, Token } from './scanner';

const FORMULA_LINES = ['PropertyLine', 'HaltsLine', 'AssumeLine', 'ResultLine'] as const;
/** Their first words are common as names, so a line that starts with one goes on with a statement that is open. */
const YIELDING_LINES = [
  'ResultLine',
  'ConfluentLine',
  'LoadLine',
  'KnownLine',
  'AsynchronousLine',
  'CrashesLine',
] as const;
const STATELESS_LINES = [
  'MembranesLine',
  'MembraneLine',
  'PriorityLine',
  'WeakLine',
  'NeuronLine',
  'InputLine',
  'OutputLine',
  'SynapsesLine',
] as const;
const ANY_ARROW = /->|→/;
const RULE_ARROW = /(->|→)\s*(min|max|1|\+)/;

export const isReserved = (token: Token): boolean => token.kind === 'word' && RESERVED_WORDS.has(token.text);
export const isArrow = (token: Token | undefined): boolean => starts(token, 'Arrow');

/** `eventually`, `fair` and the like start a statement only on a line that is no rule, so they can be names too. */
export function startsWithKeyword(tokens: readonly Token[]): boolean {
  if (!starts(tokens[0], 'Statement')) return false;
  if (isReserved(tokens[0]) || tokens.length === 1) return true;
  // A rule that is being typed has no arrow yet.
  if (is(tokens[0], 'fair', 'confluent') || (is(tokens[0], 'loop') && !is(tokens[1], 'from'))) return false;
  return !is(tokens[1], ':') && (!tokens.some(isArrow) || holdsSynapses(tokens));
}

/** As opposed to a rule that starts with a state or an object of that name. */
function holdsSynapses(tokens: readonly Token[]): boolean {
  if (!is(tokens[0], 'synapses')) return false;
  if (tokens[0].below) return tokens[0].below === 'neuron';
  const [mode, state, next] = tokens.slice(tokens.findIndex(isArrow) + 1);
  if (!is(mode, '1')) return !starts(mode, 'Mode');
  return state?.kind !== 'word' || (is(state, 'weight') && next?.kind === 'number');
}

const isStatelessLine = (tokens: readonly Token[]): boolean =>
  STATELESS_LINES.some((rule) => starts(tokens[0], rule)) && startsWithKeyword(tokens);

/** Whose rule the statement is, if a membrane's or a neuron's. No token of the rule itself can tell. */
export const ownerOf = (tokens: readonly Token[]): Token['below'] =>
  tokens[0]?.below && !startsWithKeyword(tokens) ? tokens[0].below : undefined;

function belowAfter(statement: readonly Token[]): Token['below'] {
  const first = statement[0];
  if (!is(first, 'membranes', 'membrane', 'neuron') || !startsWithKeyword(statement)) return first.below;
  return is(first, 'neuron') ? 'neuron' : 'membrane';
}

export const holdsFormula = (tokens: readonly Token[]): boolean =>
  FORMULA_LINES.some((rule) => starts(tokens[0], rule)) &&
  !is(tokens[1], 'objects') &&
  startsWithKeyword(tokens);

/** Each statement's tokens, without comments and line breaks. A block's `{` and `}` are statements of their own. */
export function* statementsOf(scanner: Scanner, comments: Token[] = [], inBlock = false): Generator<Token[]> {
  let statement: Token[] = [];
  let [depth, isFormula] = [0, false];
  let below: Token['below'];
  for (const line of withListsJoined(linesOf(scanner, comments, inBlock))) {
    if (statement.length > 0) below = belowAfter(statement);
    if (below && !is(line[0], '{', '}') && !starts(line[0], 'PmodFile')) line[0].below = below;
    const goesOn =
      statement.length > 0 &&
      !standsAlone(line, statement) &&
      (depth > 0 || endsInOperator(statement, isFormula) || (is(line[0], '|') && holdsRule(statement)));
    if (goesOn) {
      for (const token of line) statement.push(token);
      depth += depthOf(line);
      isFormula &&= isReserved(statement[0]) || !line.some(isArrow);
      continue;
    }
    if (statement.length > 0) yield statement;
    statement = is(line[0], ';') ? [] : line;
    depth = is(line[0], '{') ? 0 : depthOf(line);
    isFormula = holdsFormula(line);
  }
  if (statement.length > 0) yield statement;
}

/** How many more brackets the tokens open than they close. */
export function depthOf(tokens: readonly Token[]): number {
  let depth = 0;
  for (const { kind, text } of tokens)
    if (kind === 'symbol') depth += Number('({['.includes(text)) - Number(')}]'.includes(text));
  return depth;
}

/**
 * Every whole statement has a keyword or an arrow. Such a line never joins the one before, so a bracket that is still
 * open costs one error, and a last word such as `and` can be a name.
 */
function standsAlone(line: readonly Token[], open: readonly Token[]): boolean {
  if (isReserved(line[0]) || is(line[0], '{', '}', ';')) return true;
  const arrow = line.findIndex(isArrow);
  if (arrow >= 0) return depthOf(line.slice(0, arrow)) >= 0;
  if (!startsWithKeyword(line) || depthOf(line) < 0) return false;
  const yields = YIELDING_LINES.some((rule) => starts(line[0], rule)) || isStatelessLine(line);
  return !yields || is(line[1], '#', 'objects') || isStatelessLine(open);
}

function endsInOperator(statement: readonly Token[], isFormula: boolean): boolean {
  const [last, before] = [statement[statement.length - 1], statement.at(-2)];
  if (is(last, ':')) return true;
  if (isFormula) {
    // As in `#c_*`, `#and` and `state == or`.
    const isOperand = is(before, '_', '#', '@') || (is(before, '==', '!=', '≠') && !is(last, '-'));
    const isOperator = starts(last, 'Operator') || is(last, 'not') || (is(before, 'leads') && is(last, 'to'));
    return isOperator && !isOperand;
  }
  const isMode = starts(last, 'Mode') && isArrow(is(before, '.') ? statement.at(-4) : before);
  return is(last, '|', '!', '¬') || (isMode && !is(statement[0], 'arcs', 'pick') && !statement[0].below);
}

/** Its arrows lead from cell to cell. */
const holdsArcs = (tokens: readonly Token[]): boolean =>
  is(tokens[0], 'arcs', 'pick') || holdsSynapses(tokens);

const holdsRule = (tokens: readonly Token[]): boolean => !holdsArcs(tokens) && tokens.some(isArrow);

/** A list goes on after a comma, and a chain of arcs after an arrow. */
function* withListsJoined(lines: Iterable<Token[]>): Generator<Token[]> {
  let list: Token[] = [];
  for (const line of lines) {
    const isOpen = is(list.at(-1), ',') || (isArrow(list.at(-1)) && holdsArcs(list));
    if (isOpen && continues(list, line)) {
      for (const token of line) list.push(token);
      continue;
    }
    if (list.length > 0) yield list;
    list = line;
  }
  if (list.length > 0) yield list;
}

/** After a stray comma, a line that is plainly a statement of its own stays one. */
function continues(list: Token[], line: Token[]): boolean {
  if (isReserved(line[0]) || is(line[0], '{', '}', ';')) return false;
  const arrow = line.findIndex(isArrow);
  if (arrow < 0 || !isReserved(list[0])) return true;
  return holdsArcs(list) && !(starts(line[arrow + 1], 'Mode') && line[arrow + 2]?.kind === 'word');
}

const hasBareArrow = (line: readonly Token[]): boolean =>
  line.some((token, at) => isArrow(token) && !starts(line[at + 1], 'Mode'));

/** A `;` and each brace of a block are lines of their own. Any other `}` stays with the token before it. */
function* linesOf(scanner: Scanner, comments: Token[], inBlock: boolean): Generator<Token[]> {
  /** What lies between the token and the following one. */
  let [breaks, hidden] = [false, ''];
  const next = (): Token | undefined => {
    breaks = false;
    hidden = '';
    for (let token = scanner.next(); token; token = scanner.next()) {
      if (token.kind === 'newline') breaks = true;
      else if (token.kind !== 'comment') return token;
      else {
        comments.push(token);
        if (breaks) hidden += `${token.text};`;
      }
    }
    return undefined;
  };
  let line: Token[] = [];
  let startsLine = true;
  /** The open braces of parts and subscripts: of this line, and of those before it. */
  let [braces, earlierBraces] = [0, 0];
  for (let token = next(), following = next(); token; token = following, following = next()) {
    let separates = is(token, ';');
    if (is(token, '{')) {
      separates = startsLine || ((!inBlock || starts(line[0], 'Header')) && !is(line.at(-1), '_', '^'));
      if (separates) inBlock = true;
      else braces++;
    } else if (is(token, '}')) {
      const isLast = !following || starts(following, 'PmodFile');
      if (braces > 0) braces--;
      else if (earlierBraces > 0 && !isLast) earlierBraces--;
      else separates = startsLine || breaks || isLast || is(following, ';', '}');
      if (separates) inBlock = false;
    }
    if (line.length > 0 && (separates || (startsLine && !is(token, '}')))) {
      yield line;
      line = [];
    }
    if (separates) yield [token];
    else line.push(token);
    // The guards of a rule that is commented out must not pass to the rule above it.
    if (!separates && is(following, '|') && (hasBareArrow(line) ? ANY_ARROW : RULE_ARROW).test(hidden))
      yield* [line.splice(0), [{ ...token, kind: 'symbol', text: ';' }]];
    startsLine = separates || breaks;
    if (startsLine) {
      earlierBraces = separates ? 0 : earlierBraces + braces;
      braces = 0;
    }
  }
  if (line.length > 0) yield line;
}
