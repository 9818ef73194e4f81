// The mistakes in the lines of membranes and neurons. Books differ in their notation, so each shows the whole form.
import { isInputLine, isOutputLine, isSynapsesLine } from '../../generated/ast';
import { starts } from './grammar';
import { is } from './scanner';
import type { ScanError, Token } from './scanner';
import { between } from './source-text';
import { isArrow } from './statements';
import { error } from './stop';
import type { Stop } from './stop';

/** What to add to a syntax error in a line of this type. */
export const FORMS: Readonly<Partial<Record<string, string>>> = {
  MembranesLine: "The tree is written like '[1 [2] [3 [4]]]'.",
  MembraneRuleLine: "A membrane's rule is written like 'a a -> b (c) out (d) in 4 dissolve | p !q'.",
  NeuronRuleLine: "A neuron's rule is written like 'a (a^2)+ / a^2 -> a after 1', or 'a -> λ'.",
  PriorityLine: "Priorities are written like 'priority a > b > c, a > d'.",
  NeuronLine: "A neuron with three spikes is written like 'neuron 1: a^3'.",
  SynapsesLine: "Synapses are written like 'synapses 1 -> 2, 2 -> y weight 3'.",
  InputLine: "An input is written like 'input x: 1 0^3 binary(6)'.",
};

export const STATELESS_MISTAKES = [
  ruleWithMode,
  ruleWithoutNeuron,
  targetInBrackets,
  raisedRepeat,
  union,
  delayAfterSemicolon,
];

export const NO_MODES = "This block's rules have no states or modes, which are for P modules.";

function ruleWithMode({ tokens, at, line }: Stop): ScanError | undefined {
  if (line !== 'MembraneRuleLine' && line !== 'NeuronRuleLine') return undefined;
  const place = tokens.findIndex(isArrow) + 1;
  const [mode, next] = [tokens[place], tokens[place + 1]];
  const isMode = place > 0 && starts(mode, 'Mode') && (next?.kind === 'word' || is(next, '.'));
  return isMode && at <= place + 1 ? { ...error(mode, mode, NO_MODES), code: 'mixed-kinds' } : undefined;
}

function ruleWithoutNeuron({ file, tokens, line }: Stop): ScanError | undefined {
  const last = file.root.blocks.at(-1)?.statements.at(-1);
  if (line !== 'RuleLine' || !tokens.some(isArrow)) return undefined;
  if (!isInputLine(last) && !isOutputLine(last) && !isSynapsesLine(last)) return undefined;
  const message = "A rule belongs below a 'neuron' line.";
  return { ...error(tokens[0], tokens[tokens.length - 1], message), code: 'misplaced-statement' };
}

/** The books' `(b, out)`, `(b, here)` and `(b, in_4)`. */
function targetInBrackets({ file, tokens, at, line }: Stop): ScanError | undefined {
  if (line !== 'MembraneRuleLine' || !is(tokens[at], ',')) return undefined;
  const open = tokens.slice(0, at).findLast((token) => is(token, '(', ')'));
  const close = tokens.slice(at).find((token) => is(token, ')'));
  const text = open && close && file.textOf(between(open, close));
  const [, objects, way, child = ''] =
    /^\(([^,]+), *(here|out|in)(?:[_ ]?\{?((?<![a-z])\w+|\d+)\}?)? *\)$/.exec(text ?? '') ?? [];
  if (!open || !close || !way) return undefined;
  const meant = way === 'here' ? objects : `(${objects}) ${way} ${child}`.trimEnd();
  return error(open, close, `This is written '${meant}'.`, meant);
}

const UNION = 'For a union, write a rule for each side.';

function union({ tokens, at, line, found }: Stop): ScanError | undefined {
  const isUnion = found && is(found, '|', '∪', '+') && tokens.slice(at).some((token) => is(token, '/'));
  return line === 'NeuronRuleLine' && isUnion ? error(found, found, UNION) : undefined;
}

/** In a neuron's rule that parses. Some books write a union as `a + a^3`, which here is `a+` and then `a^3`. */
export function plusAsUnion(tokens: readonly Token[]): ScanError | undefined {
  const at = tokens.findIndex((token) => is(token, '+'));
  const [before, plus, after] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (at < 0 || is(after, '/') || isArrow(after)) return undefined;
  if (before.$end === plus.$start && plus.$end < after.$start) return undefined;
  return error(plus, plus, `${UNION} For one or more, '+' has a space only after it, as in 'a+ a'.`);
}

/** The papers' `a^+`. */
function raisedRepeat({ tokens, at, line }: Stop): ScanError | undefined {
  const caret = [at - 1, at].find((place) => is(tokens[place], '^') && is(tokens[place + 1], '*', '+'));
  if (line !== 'NeuronRuleLine' || caret === undefined) return undefined;
  const { text } = tokens[caret + 1];
  return error(
    tokens[caret],
    tokens[caret + 1],
    `A repeat has no '^': write 'a${text}' or '(a a)${text}'.`,
    text,
  );
}

/** The papers' `a -> a; 1`. */
function delayAfterSemicolon({ file, tokens, line }: Stop): ScanError | undefined {
  const [delay] = tokens;
  const last = file.root.blocks.at(-1)?.statements.at(-1);
  if (line !== 'NeuronRuleLine' || tokens.length > 1 || delay.kind !== 'number' || !last) return undefined;
  const gap = { $start: last.$end, $end: delay.$start };
  if (!/^ *; *$/.test(file.textOf(gap))) return undefined;
  return error(gap, delay, `A delay is written 'after ${delay.text}'.`, ` after ${delay.text}`);
}
