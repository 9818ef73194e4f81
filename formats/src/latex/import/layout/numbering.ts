// LaTeX's counters, and the labels that lists and tables give to rules.
import { isWritable } from '../../spelling/characters';
import { COUNTER_STYLES } from '../tex/counters';
import type { TokenReader } from '../tex/cursor';
import { printedText } from '../tex/plain-text';
import { textOf } from '../tex/tokens';
import type { TexToken } from '../tex/tokens';

const LIST_COUNTERS = ['enumi', 'enumii', 'enumiii', 'enumiv'];
const MAX_LABEL_LENGTH = 100;

/** `5.1` from `(5.1)` or `Rule 5.1:`, and `r2` from `r_{2}.`; nothing if the text cannot be a label. */
export function labelFrom(text: string): string | undefined {
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const label = text
    .replace(/^[\s([]*(rule\s+(?=[^\s:]))?|[\s)\].:]*$/gi, '')
    .replace(/\s*_\s*/g, '')
    .replace(/(?<=\d)\s*[,.]\s*(?=\d)/g, '.');
  const isPart = (part: string): boolean => /^\d+$/.test(part) || isWritable(part.replace(/^\d+/, ''));
  return label.split('.').every(isPart) ? label : undefined;
}

const SHORT_STYLES: Record<string, string> = { 1: 'arabic', a: 'alph', A: 'Alph', i: 'roman', I: 'Roman' };

interface List {
  readonly counter: string;
  /** In the notation of enumitem: `(\alph*)`. */
  readonly template: string;
  /** The current item's label, with those of the lists around it. */
  label?: string;
}

/** From the options of enumitem, or else those of the enumerate package, where `1`, `a` or `i` is the number. */
function templateFrom(options: string): string {
  const label = /(?:^|,)\s*label\*?\s*=([^,]*)/.exec(options);
  if (label) return label[1];
  if (/=|^\s*(resume|nosep|noitemsep|wide)/.test(options)) return '\\arabic*';
  const parts: string[] = options.match(/\{[^{}]*\}|\\[A-Za-z]+|[^]/g) ?? [];
  const at = parts.findLastIndex((part) => Object.hasOwn(SHORT_STYLES, part));
  return at < 0 ? '\\arabic*' : parts.with(at, `\\${SHORT_STYLES[parts[at]]}*`).join('');
}

export class Numbering {
  private readonly counters = new Map<string, number>();
  private readonly lists: List[] = [];

  /** Carries out a command on counters, and gives what it prints; nothing if it is no such command. */
  handle({ text }: TexToken, cursor: TokenReader): string | undefined {
    const name = text.slice(1);
    const argument = (): string => textOf(cursor.argument()).trim();
    const style = COUNTER_STYLES.get(name);
    if (style) return style(this.value(argument()));
    if (name.startsWith('the') && this.counters.has(name.slice(3))) return String(this.value(name.slice(3)));
    if (!/^(set|addto|step|refstep)counter$/.test(name)) return undefined;
    const counter = argument();
    const amount = /^(set|add)/.test(name) ? this.evaluate(argument()) : 1;
    this.counters.set(counter, amount + (name === 'setcounter' ? 0 : this.value(counter)));
    return '';
  }

  openList(options: string): void {
    const counter = LIST_COUNTERS[this.lists.length] ?? `enum${this.lists.length}`;
    const start = /\bstart\s*=\s*\{?(\d{1,9})/.exec(options);
    if (start) this.counters.set(counter, Number(start[1]) - 1);
    else if (!/\bresume\b/.test(options)) this.counters.set(counter, 0);
    this.lists.push({ counter, template: templateFrom(options) });
  }

  closeList(): void {
    this.lists.pop();
  }

  /** The label of a new item of the innermost list, which may be one without numbers. */
  item(numbered: boolean, own?: readonly TexToken[]): string | undefined {
    const list = numbered ? this.lists.at(-1) : undefined;
    const outer = this.lists.at(numbered ? -2 : -1)?.label;
    const printed = own ? printedText(own) : list ? this.step(list) : '';
    const label = labelFrom(printed);
    // `5.1`, `relay` and `2:` are whole labels; `2.` and `(b)` count within the item around them.
    const isPart = !printed.includes(':') && /^(\d+|[a-z]|[ivx]+)$/i.test(label ?? '');
    const whole = label && outer && isPart ? labelFrom(`${outer}.${label}`) : label;
    if (list) list.label = whole;
    return whole;
  }

  private step({ counter, template }: List): string {
    this.counters.set(counter, this.value(counter) + 1);
    return template
      .replace(/\\(arabic|[aA]lph|[rR]oman)(?:\*|\{(\w+)\})|\\the(enum[iv]+)/g, (_, style, named, the) =>
        (COUNTER_STYLES.get(style) ?? String)(this.value(named ?? the ?? counter)),
      )
      .replace(/\\[A-Za-z]+|[{}$]/g, '');
  }

  private value(counter: string): number {
    return this.counters.get(counter) ?? 0;
  }

  private evaluate(text: string): number {
    const counter = /^\\(?:value\{(\w+)\}|the(\w+))$/.exec(text);
    return counter ? this.value(counter[1] ?? counter[2]) : /^-?\d{1,9}$/.test(text) ? Number(text) : 0;
  }
}
