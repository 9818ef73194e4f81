// The tests that take their branches as arguments: LaTeX's own, and those of ifthen, etoolbox, xparse and xstring.
import { numberFrom } from './counters';
import { TokenReader } from './cursor';
import { cannotDecide, commandsNamed, expandedText, meaningOf } from './expansion';
import type { Expansion, TexCommand } from './expansion';
import { FLAG_SET, NO_VALUE } from './macros';
import { extentOf, textOf, wrapped } from './tokens';
import type { TexToken } from './tokens';

/** Reads its operands. Nothing if the outcome is not known. */
type Test = (expansion: Expansion) => boolean | undefined;

const MAX_TEST_DEPTH = 50;

const not = (value?: boolean): boolean | undefined => (value === undefined ? undefined : !value);
const negated =
  (test: Test): Test =>
  (expansion) =>
    not(test(expansion));

export function compareNumbers(left?: number, relation?: string, right?: number): boolean | undefined {
  if (left === undefined || right === undefined || !/^[<=>]$/.test(relation ?? '')) return undefined;
  return relation === '<=>'[Math.sign(left - right) + 1];
}

const numberArgument = (expansion: Expansion): number | undefined => numberFrom(expandedText(expansion));
const numbersAre =
  (relation?: string): Test =>
  (expansion) =>
    compareNumbers(numberArgument(expansion), relation ?? expansion.cursor.name(), numberArgument(expansion));
const isOdd: Test = (expansion) => compareNumbers(Math.abs(numberArgument(expansion) ?? NaN) % 2, '=', 1);

const isBlankArgument: Test = ({ cursor }) => cursor.name() === '';
const areEqualExpanded: Test = (expansion) => expandedText(expansion) === expandedText(expansion);
const isDefined: Test = (expansion) => expansion.isDefined(expansion.cursor.name());
const isNameDefined: Test = (expansion) => expansion.isDefined(`\\${expandedText(expansion)}`);
const isSwitchOn =
  (prefix: string): Test =>
  ({ cursor, switches }) =>
    switches.get(prefix + cursor.name());
const meaningOfArgument = (expansion: Expansion): string =>
  meaningOf(expansion, { kind: 'command', text: expansion.cursor.name() });

const isNextCharacter: Test = ({ cursor }) => {
  const wanted = cursor.name().replace('\\bgroup', '{');
  const branches = [cursor.argument(), cursor.argument()];
  const isNext = cursor.peekVisible()?.text === wanted;
  for (const branch of branches.reverse())
    if (cursor.last) cursor.putBack(wrapped('', branch, cursor.last).slice(1));
  return isNext;
};

/** What `\ifthenelse` and `\ifboolexpr` combine. */
const OPERANDS: ReadonlyMap<string, Test> = new Map([
  ['\\equal', areEqualExpanded],
  ['\\isequivalentto', areEqualExpanded],
  ['\\isempty', isBlankArgument],
  ['\\isundefined', negated(isDefined)],
  ['\\isodd', isOdd],
  ['\\boolean', isSwitchOn('\\if')],
  ['bool', isSwitchOn('\\if')],
  ['togl', isSwitchOn('')],
  ['test', (expansion) => within(expansion, (inner) => TESTS.get(inner.cursor.name())?.(inner))],
]);

/** Runs a test on the next argument alone. */
function within(expansion: Expansion, test: Test): boolean | undefined {
  return test({ ...expansion, cursor: new TokenReader(expansion.cursor.argument()) });
}

/** A command, or a word of `\ifboolexpr`, without taking it. */
function wordAhead(cursor: TokenReader): { word: string; length: number } {
  cursor.skipBlanks();
  let word = '';
  while (word.length < 5 && /^[a-z]$/.test(cursor.peek(word.length)?.text ?? ''))
    word += cursor.peek(word.length)?.text;
  return word ? { word, length: word.length } : { word: cursor.peek()?.text ?? '', length: 1 };
}

function acceptWord(cursor: TokenReader, pattern: RegExp): string | undefined {
  const { word, length } = wordAhead(cursor);
  if (!pattern.test(word)) return undefined;
  for (let taken = 0; taken < length; taken++) cursor.next();
  return word;
}

const CONNECTIVE = /^\\?(and|or)$/i;
const CLOSING = /^\\?\)$/;

function operand(expansion: Expansion, depth: number): boolean | undefined {
  const { cursor } = expansion;
  if (depth > MAX_TEST_DEPTH) return undefined;
  if (acceptWord(cursor, /^\\?not$/i)) return not(operand(expansion, depth + 1));
  if (acceptWord(cursor, /^\\?\($/)) {
    const value = combination(expansion, depth + 1);
    return acceptWord(cursor, CLOSING) ? value : undefined;
  }
  const test = OPERANDS.get(wordAhead(cursor).word);
  if (test && acceptWord(cursor, /./)) return test(expansion);
  const tokens: TexToken[] = [];
  for (
    let token = cursor.peek();
    token && !CONNECTIVE.test(token.text) && !CLOSING.test(token.text);
    token = cursor.peek()
  )
    tokens.push(cursor.next() ?? token);
  const [left, relation, right = ''] = textOf(expansion.expanded(tokens)).split(/([<=>])/);
  return compareNumbers(numberFrom(left), relation, numberFrom(right));
}

/** Both packages go from left to right, with no precedence. */
function combination(expansion: Expansion, depth = 0): boolean | undefined {
  let value = operand(expansion, depth);
  for (let word; (word = acceptWord(expansion.cursor, CONNECTIVE));) {
    const [other, decisive] = [operand(expansion, depth), /or/i.test(word)];
    value = value === decisive || other === decisive ? decisive : value === undefined ? undefined : other;
  }
  return value;
}

const TESTS: ReadonlyMap<string, Test> = new Map([
  ...commandsNamed('@ifnextchar kernel@ifnextchar new@ifnextchar', isNextCharacter),
  ...commandsNamed<Test>('ifthenelse ifboolexpr', (expansion) => within(expansion, combination)),
  ...commandsNamed('ifblank @ifempty @ifmtarg IfBlankTF', isBlankArgument),
  ...commandsNamed('notblank', negated(isBlankArgument)),
  ...commandsNamed<Test>('ifstrempty', ({ cursor }) => cursor.argument().length === 0),
  ...commandsNamed<Test>('ifstrequal', ({ cursor }) => cursor.name() === cursor.name()),
  ...commandsNamed('IfStrEq IfEq', areEqualExpanded),
  ...commandsNamed('ifdef ifdefmacro', isDefined),
  ...commandsNamed('ifundef', negated(isDefined)),
  ...commandsNamed('ifcsdef', isNameDefined),
  ...commandsNamed('ifcsundef @ifundefined', negated(isNameDefined)),
  ...commandsNamed<Test>('ifdefempty', (expansion) => meaningOfArgument(expansion) === '0→'),
  ...commandsNamed<Test>('ifdefvoid', (expansion) => !/^\d→./.test(meaningOfArgument(expansion))),
  ...commandsNamed<Test>(
    'ifdefstring',
    (expansion) => meaningOfArgument(expansion) === `0→${expansion.cursor.name()}`,
  ),
  ...commandsNamed<Test>(
    'ifdefequal ifdefstrequal',
    (expansion) => meaningOfArgument(expansion) === meaningOfArgument(expansion),
  ),
  ...commandsNamed('ifbool', isSwitchOn('\\if')),
  ...commandsNamed('notbool', negated(isSwitchOn('\\if'))),
  ...commandsNamed('iftoggle', isSwitchOn('')),
  ...commandsNamed('nottoggle', negated(isSwitchOn(''))),
  ...commandsNamed('ifnumcomp', numbersAre()),
  ...commandsNamed('ifnumequal', numbersAre('=')),
  ...commandsNamed('ifnumless', numbersAre('<')),
  ...commandsNamed('ifnumgreater', numbersAre('>')),
  ...commandsNamed('ifnumodd', isOdd),
  ...commandsNamed<Test>('IfBooleanTF', ({ cursor }) => cursor.name() === FLAG_SET),
  ...commandsNamed<Test>('IfNoValueTF', ({ cursor }) => cursor.name() === NO_VALUE),
  ...commandsNamed<Test>('IfValueTF', ({ cursor }) => cursor.name() !== NO_VALUE),
  ...commandsNamed<Test>('@ifpackageloaded', ({ cursor, switches }) => switches.has(`${cursor.name()}.sty`)),
  ...commandsNamed<Test>('@ifclassloaded IfFileExists', ({ cursor }) => void cursor.argument()),
]);

/** `branches` names those that follow the operands: `T` for true, `F` for false. */
function branching(test: Test, branches: string): TexCommand {
  return (expansion, token) => {
    const { cursor } = expansion;
    const outcome = test(expansion);
    const tokens = [...branches].flatMap((branch) => {
      const body = cursor.argument();
      return outcome === undefined || outcome === (branch === 'T') ? body : [];
    });
    if (outcome === undefined)
      expansion.doubt({ extent: extentOf([token, ...tokens]), reason: cannotDecide(token) });
    cursor.putBack(tokens);
  };
}

/** Where the outcome is not known, both branches are kept, and their rules are marked. */
export const TEST_COMMANDS: ReadonlyMap<string, TexCommand> = new Map(
  [...TESTS].flatMap(([name, test]) =>
    (name.endsWith('TF') ? ['TF', 'T', 'F'] : ['TF']).map((branches): [string, TexCommand] => [
      name.replace(/TF$/, branches),
      branching(test, branches),
    ]),
  ),
);
