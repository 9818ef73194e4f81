// Any text as LaTeX that pdfLaTeX prints with its default fonts.
import { ACCENTS, CODE_POINT_COMMAND, GREEK, TEXT_SYMBOLS } from '../spelling/characters';

const inverted = (table: ReadonlyMap<string, string>): ReadonlyMap<string, string> =>
  new Map([...table].map(([command, character]) => [character, command]));
export const GREEK_COMMANDS = inverted(GREEK);
const SYMBOL_COMMANDS = inverted(TEXT_SYMBOLS);
const ACCENT_COMMANDS = inverted(ACCENTS);

/** Greek letters that have no command, because they look like Latin ones. */
const GREEK_LOOKALIKES = new Map([...'ΑΒΕΖΗΙΚΜΝΟΡΤΧο'].map((letter, at) => [letter, 'ABEZHIKMNOPTXo'[at]]));

function accented(character: string): string | undefined {
  const [base, mark, ...more] = character.normalize('NFD');
  const accent = ACCENT_COMMANDS.get(mark);
  if (!accent || more.length > 0 || !/[A-Za-z]/.test(base) || character.normalize() !== character) return;
  return `\\${accent}{${base === 'i' && accent !== 'd' ? '\\i' : base}}`;
}

function codePoint(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const [base] = character.normalize('NFD');
  const greek = GREEK_COMMANDS.get(base);
  const letter = greek
    ? `\\${greek}`
    : GREEK_LOOKALIKES.has(base) && `\\mathrm{${GREEK_LOOKALIKES.get(base)}}`;
  const shown = letter && `[{\\ensuremath{${base === character ? letter : `\\acute{${letter}}`}}}]`;
  return `\\${CODE_POINT_COMMAND}${shown || ''}{${digits}}`;
}

function characterLatex(character: string): string {
  const symbol = SYMBOL_COMMANDS.get(character);
  if (symbol) return /^\w\w|^[a-z]/i.test(symbol) ? `\\${symbol}{}` : `\\${symbol}`;
  const greek = GREEK_COMMANDS.get(character);
  if (greek) return `\\ensuremath{\\${greek}}`;
  // Only the typewriter font has these as they are typed.
  if ('"$^`~'.includes(character)) return `\\texttt{\\symbol{${character.charCodeAt(0)}}}`;
  if (character === ' ') return '\\ ';
  // The braces keep `--` and `''` from joining, and `[` from starting an optional argument.
  if ("-'[]".includes(character)) return `{${character}}`;
  if (/[!-~]/.test(character)) return character;
  return accented(character) ?? codePoint(character);
}

/** For text mode. */
export function textLatex(text: string): string {
  return text.replace(/[^A-Za-z0-9 '-]|(?<=^| ) | $|-(?=-)|'(?='|$)/gu, characterLatex);
}

export const proseLatex = (text: string): string => textLatex(text.replace(/\s+/g, ' ').trim());

/** What follows a rule that has a comment. */
export const remarkLatex = ({ description }: { readonly description?: string }): string =>
  description ? `\\quad{\\small\\itshape (${proseLatex(description)})}` : '';
