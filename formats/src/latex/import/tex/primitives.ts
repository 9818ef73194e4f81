// Commands on counters, switches, names and the order of expansion.
import { COUNTER_STYLES, numberFrom } from './counters';
import { commandsNamed, expandedText } from './expansion';
import type { Expansion, TexCommand } from './expansion';
import { extentOf, textOf, tokensAt, wrapped } from './tokens';
import type { TexToken } from './tokens';

const MAX_NAME_TOKENS = 200;

function printCounter(style: (value: number) => string): TexCommand {
  return ({ cursor, counters }, token) => {
    const name = cursor.argument();
    const value = counters.get(textOf(name).trim());
    if (value !== undefined) return cursor.putBack(tokensAt(token, style(value)));
    // enumitem's `\arabic*` has no braces.
    cursor.putBack(textOf(name) === '*' ? name : wrapped(token.text, name, token).slice(1));
    return false;
  };
}

const changeCounter: TexCommand = (expansion, token) => {
  const { cursor, counters } = expansion;
  const name = expansion.expanded(cursor.argument());
  const counter = textOf(name).trim();
  const isStep = token.text.includes('step');
  const amount = isStep ? [] : expansion.expanded(cursor.argument());
  const [old, number] = [counters.get(counter), isStep ? 1 : numberFrom(textOf(amount))];
  if (old === undefined || number === undefined) {
    counters.set(counter, undefined);
    const value = number === undefined ? amount : tokensAt(token, String(number));
    expansion.emit([
      ...wrapped(token.text, name, token),
      ...(isStep ? [] : wrapped('', value, token).slice(1)),
    ]);
  } else if (isStep) counters.step(counter);
  else counters.set(counter, number + (token.text === '\\setcounter' ? 0 : old));
};

const changeCase: TexCommand = (expansion, { text }) => {
  const changed = (letter: string): string =>
    /lower/i.test(text) ? letter.toLowerCase() : letter.toUpperCase();
  const tokens = expansion.expanded(expansion.cursor.argument());
  expansion.cursor.putBack(
    tokens.map((it) => (it.kind === 'character' ? { ...it, text: changed(it.text) } : it)),
  );
};

function alias({ macros }: Expansion, name: string, [token]: readonly (TexToken | undefined)[]): void {
  if (token) macros.define(name, macros.get(token.text) ?? { parameters: [], body: [token], isAlias: true });
}

const setSwitch =
  (prefix: string, value?: boolean): TexCommand =>
  (expansion) =>
    expansion.switches.set(
      prefix + expansion.cursor.name(),
      value ?? /^true$/i.test(expandedText(expansion)),
    );

/** Beamer's `\only<2->{…}`. What a later slide hides again may have given way to something else. */
const overlay: TexCommand = ({ cursor, doubt }, token) => {
  const slides = cursor.optional('<', '>');
  const shown = cursor.peekVisible()?.text === '{' ? cursor.argument() : [];
  if (slides && !textOf(slides).endsWith('-'))
    doubt({
      extent: extentOf([token, cursor.peek() ?? token, ...shown]),
      reason: `${token.text} shows it on some slides only`,
    });
  cursor.putBack(shown);
};

/** These give other tokens, as macros do. */
export const EXPANDABLE_COMMANDS: ReadonlyMap<string, TexCommand> = new Map([
  ...[...COUNTER_STYLES].flatMap(([name, style]) => commandsNamed(name, printCounter(style))),
  ...commandsNamed('value', printCounter(String)),
  ...commandsNamed('MakeLowercase MakeUppercase lowercase uppercase', changeCase),
  ...commandsNamed<TexCommand>('the number', (expansion) => expansion.expandNext()),
  ...commandsNamed<TexCommand>('numexpr', (expansion, token) => {
    const tokens = expansion.cursor.until(['\\relax'], MAX_NAME_TOKENS);
    const value = tokens && numberFrom(textOf(expansion.expanded(tokens)));
    expansion.cursor.putBack(value === undefined ? (tokens ?? []) : tokensAt(token, String(value)));
    return value !== undefined;
  }),
  ...commandsNamed<TexCommand>('expandafter', (expansion) => {
    expansion.cursor.skipBlanks();
    const held = expansion.cursor.next();
    expansion.cursor.skipBlanks();
    expansion.expandNext();
    if (held) expansion.cursor.putBack([held]);
  }),
  ...commandsNamed<TexCommand>('csname', (expansion, token) => {
    const name = expansion.cursor.until(['\\endcsname'], MAX_NAME_TOKENS);
    if (name) expansion.cursor.putBack(tokensAt(token, [`\\${textOf(expansion.expanded(name)).trim()}`]));
    return name !== undefined;
  }),
]);

export const OTHER_COMMANDS: ReadonlyMap<string, TexCommand> = new Map([
  ...commandsNamed('only onslide uncover visible', overlay),
  ...commandsNamed('setcounter addtocounter stepcounter refstepcounter', changeCounter),
  ...commandsNamed<TexCommand>('newcounter', ({ cursor, counters }) => {
    const name = cursor.name();
    counters.set(name, 0);
    counters.resetWith(name, textOf(cursor.optional() ?? []).trim());
  }),
  ...commandsNamed<TexCommand>('counterwithin numberwithin @addtoreset', ({ cursor, counters }) => {
    cursor.skipArguments('*[');
    counters.resetWith(cursor.name(), cursor.name());
  }),
  ...commandsNamed<TexCommand>('DeclareFloatingEnvironment newfloat', ({ cursor, counters }, { text }) => {
    cursor.optional();
    counters.set(cursor.name(), 0);
    if (text === '\\newfloat') cursor.skipArguments('{{[');
  }),
  ...commandsNamed<TexCommand>('chapter section subsection', ({ cursor, counters }, { text }) => {
    if (cursor.peekVisible()?.text !== '*') counters.step(text.slice(1));
    return false;
  }),
  ...commandsNamed('newif', setSwitch('', false)),
  ...commandsNamed('newboolean provideboolean newbool providebool boolfalse', setSwitch('\\if', false)),
  ...commandsNamed('booltrue', setSwitch('\\if', true)),
  ...commandsNamed('setboolean setbool', setSwitch('\\if')),
  ...commandsNamed('newtoggle providetoggle togglefalse', setSwitch('', false)),
  ...commandsNamed('toggletrue', setSwitch('', true)),
  ...commandsNamed('settoggle', setSwitch('')),
  ...commandsNamed<TexCommand>('let LetLtxMacro NewCommandCopy', (expansion) => {
    const name = expansion.cursor.name();
    expansion.cursor.accept('=');
    alias(expansion, name, expansion.cursor.argument());
  }),
  ...commandsNamed<TexCommand>('futurelet', (expansion) => {
    const name = expansion.cursor.name();
    alias(expansion, name, [expansion.cursor.peek(1)]);
  }),
  ...commandsNamed<TexCommand>('noexpand unexpanded', (expansion) =>
    expansion.emit(expansion.cursor.argument()),
  ),
  ...commandsNamed<TexCommand>(
    'global long protected makeatletter makeatother ignorespaces unskip',
    () => true,
  ),
]);
