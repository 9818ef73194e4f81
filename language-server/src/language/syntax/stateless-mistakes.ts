// The mistakes in the lines of membranes and neurons. Books differ in their notation, so each shows the whole form.
import { isInputLine, isOutputLine, isSynapsesLine } from '../../generated/ast';
import { starts } from './grammar';
import { is } from './scanner';
import type { ScanError } from './scanner';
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

export const STATELESS_MISTAKES = [ruleWithMode, ruleWithoutNeuron, raisedRepeat, delayAfterSemicolon];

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
