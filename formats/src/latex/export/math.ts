// The paper's notation as LaTeX mathematics.
import type { Held } from '#engine/model/configuration';
import { ANONYMOUS, variablesOf } from '#engine/model/rule';
import type { AnyCell, Comparison, CountedPattern, Pattern, Rule, Target, Way } from '#engine/model/rule';
import { splitState } from '#engine/notation/paper';
import { refSource } from '#engine/notation/source';
import { writeHeld, writeObject, writeRule } from '#engine/notation/walk';
import type { Notation, StatelessNotation, TermNotation } from '#engine/notation/walk';
import { GREEK_COMMANDS, textLatex } from './text';

const WAYS: Readonly<Record<Way, string>> = { up: '\\uparrow', down: '\\downarrow', both: '\\updownarrow' };
const NUMBER = /^(0|[1-9]\d*)$/;

function stemLatex(stem: string): string {
  if (/^[A-Za-z]$/.test(stem)) return stem;
  if (/^[A-Za-z0-9]+$/.test(stem)) return `\\mathit{${stem}}`;
  // A bare epsilon would be read as the empty multiset.
  const greek = 'εϵ'.includes(stem) ? undefined : GREEK_COMMANDS.get(stem);
  return greek ? `\\${greek}` : `\\textit{${textLatex(stem)}}`;
}

const power = (count: number): string => (count === 1 ? '' : `^{${count}}`);

/** Primes stand next to the power, since TeX takes `a'_j^2` for a double superscript. */
function scripted(name: string, subscripts: readonly string[] = [], count = 1): string {
  const stem = name.replace(/(?<!')'+$/, '');
  const lower = subscripts.length === 0 ? '' : `_{${subscripts.join(',')}}`;
  return stemLatex(stem) + lower + name.slice(stem.length) + power(count);
}

export function stateLatex(state: string): string {
  const { stem, index } = splitState(state);
  return scripted(stem, index ? [index] : []);
}

export const idLatex = (id: string): string => (/^\d+$/.test(id) ? id : `\\text{${textLatex(id)}}`);

export const cellLatex = (id: string): string => `\\sigma_{${idLatex(id)}}`;

function refLatex(ref: Target | AnyCell): string {
  if (ref.kind === 'variable') return scripted(ref.name);
  if (ref.kind === 'cell') return NUMBER.test(ref.id) ? ref.id : `\\text{\`\`${textLatex(ref.id)}''}`;
  return ref.kind === 'self' || ref.kind === 'any' ? refSource(ref) : `\\mathtt{${ref.kind}}`;
}

const RELATIONS: Readonly<Record<Comparison['operator'], string>> = {
  '<=': '\\subseteq',
  '<': '\\subset',
  '==': '=',
  '!=': '\\neq',
};

/** `edge` stands on the inner side of each round bracket. */
function termNotation(between: string, edge: string): TermNotation<string> {
  const isNumber = (item = ''): boolean => item.length < 20 && /^\d+$/.test(item);
  // `+` shares its operands where `join` would copy them, once for each level of a deep term.
  const listed = (items: readonly string[]): string =>
    items
      .map((item, at) => (isNumber(item) && isNumber(items[at - 1]) ? `1^{${item}}` : item))
      .reduce((text, item) => (text === '' ? item : text + between + item), '');
  return {
    // `11` would be read as two unary digits.
    units: (count) => (/^11+$/.test(String(count)) ? `1^{${count}}` : String(count)),
    variable: (name, count) => (name === ANONYMOUS ? `\\_${power(count)}` : scripted(name, [], count)),
    omitted: () => '\\dots',
    empty: () => '\\lambda',
    part: (items, braces) => (braces ? `\\{${listed(items)}\\}` : `(${edge}${listed(items)}${edge})`),
    term: (name, subscripts, parts, count) =>
      parts.reduce((text, part) => text + part, scripted(name, subscripts)) + power(count),
    comparison: (left, operator, right) => `(${listed(left)} ${RELATIONS[operator]} ${listed(right)})`,
    group: (members) => `\\neg (${members.join(between)})`,
  };
}

const SIGNS = { '→': '\\rightarrow', '|': '\\mid', '/': '/', λ: '\\lambda', δ: '\\delta' };

const statelessNotation = (allowance: string): StatelessNotation<string> => ({
  sign: (sign) => SIGNS[sign],
  send: (objects, to) =>
    `(${objects}, ${typeof to === 'string' ? `\\mathit{${to}}` : `\\mathit{in}_{${idLatex(to.id)}}`})`,
  repeated: (spikes, needsBrackets, repeat) => `${needsBrackets ? `(${spikes})` : spikes}^{${repeat}}`,
  delayed: (spikes, delay) => `${spikes}; ${delay}`,
  stretch: (spikes, times) => idLatex(spikes) + (times && `^{${idLatex(times)}}`),
  line: (pieces) => pieces.join(`\\,${allowance} `),
});

/** `allowance` stands wherever a line may end. */
function notation(allowance: string, edge = ''): Notation<string> {
  const spaced = (pieces: readonly string[]): string => pieces.join(`~${allowance} `);
  return {
    ref: refLatex,
    cell: idLatex,
    state: stateLatex,
    object: scripted,
    multiset: (objects) => objects.join(`\\,${allowance} `),
    message: (objects = '\\lambda', way, target) =>
      `(${objects})_{${WAYS[way]}_{${target.kind === 'self' ? '\\sigma_i' : refLatex(target)}}}`,
    terms: termNotation(`\\,${allowance} `, edge),
    stateless: statelessNotation(allowance),
    inhibitor: (object) => `\\neg ${object}`,
    rule: (left, mode, right, guards) =>
      `${left.join('~ ')} \\rightarrow_{\\mathtt{${mode}}} ${spaced(right)}` +
      (guards.length === 0 ? '' : ` \\mid ${spaced(guards)}`),
  };
}

const COMPACT = notation('');
/** TeX breaks a formula only where it is told that it may, which a short one does not need. */
const BREAKABLE = notation('\\allowbreak');
const LONG_RULE = 110;

/** With a line end between the items of a part, and a tab inside each bracket. No name has either. */
const CUTTABLE = notation('\n', '\t');
const MAX_UNCUT_LENGTH = 60;

/** In pieces between which a line may end. Each is a formula. Only a long run of brackets is cut inside. */
export function heldLatex(held: Held): string[] {
  return writeHeld(held, CUTTABLE)
    .split('\n ')
    .flatMap((item) => {
      const pieces = [''];
      for (const piece of item.split('\t')) {
        const last = pieces.length - 1;
        if (pieces[last] === '' || pieces[last].length + piece.length <= MAX_UNCUT_LENGTH)
          pieces[last] += piece;
        else pieces.push(piece);
      }
      return pieces;
    });
}

/** As it is declared, with nothing in its brackets. */
export const patternLatex = (object: Pattern): string =>
  writeObject(object, { ...COMPACT, terms: { ...COMPACT.terms, empty: undefined } });

export const objectLatex = (object: CountedPattern): string => writeObject(object, COMPACT);

/** Without its label. */
export function ruleLatex(rule: Rule): string {
  const compact = writeRule(rule, COMPACT);
  const latex = compact.length <= LONG_RULE ? compact : writeRule(rule, BREAKABLE);
  if (rule.kind !== 'p') return latex;
  // Without a quantifier, a paper's variable that only inhibitors have is local to them.
  const elsewhere = variablesOf({ ...rule, inhibitors: [] });
  const quantified = variablesOf(rule)
    .filter((name) => !elsewhere.includes(name))
    .map((name) => scripted(name));
  const quantifier = quantified.length > 0 ? `,\\quad \\forall ${quantified.join(', ')}` : '';
  return latex + quantifier;
}
