// Names that mean something to LaTeX, XML, DOT or a spreadsheet, or that pdfLaTeX has no font for.
import fc from 'fast-check';
import { arbitraryRuleSet } from '../../../engine/test/support/arbitraries';

export const AWKWARD_NAMES = [
  ...`x' x'' a'b go a1 a1' min one repl all out here up i j k n s S q e α Ω ε ϵ λx σ ο Α ά ς é Žluť ß İ ǖ ñandú 東京 Жук`.split(
    ' ',
  ),
  ...`constructor toString Rule ª ℓ`.split(' '),
];
export const AWKWARD_STATES = [...AWKWARD_NAMES, 's0', 's007', 'S12', "s'1", "s1'", 'σ3', 'idle2', 'é1'];
export const AWKWARD_IDS = [
  ...[
    'New York',
    ' two  spaces ',
    '007',
    '12',
    'i',
    'repl',
    '__proto__',
    '=1+1',
    'a\nb',
    'a\tb',
    'q\u0301',
    '😀',
    '→',
  ],
  ...[
    '\\input{x}',
    '$&%#_{}~^',
    '"q"',
    "''",
    '``',
    '--',
    '?`',
    '[x]',
    '<b>&amp;</b>',
    'a|b',
    'back\\',
    '\\N',
    '*',
  ],
];

const distinct = (names, count) => fc.shuffledSubarray(names, { minLength: count, maxLength: count });
const VARIABLES = AWKWARD_NAMES.filter((name) => !['i', 'one', 'repl'].includes(name));
const LABELS = ['relay', '7.3b', 'é.1', "α'", 'ii', 'b', 'Rule', '10', '007'];

export const awkwardRuleSet = fc
  .tuple(
    distinct(AWKWARD_IDS, 2),
    distinct(AWKWARD_STATES, 3),
    distinct(AWKWARD_NAMES, 7),
    distinct(VARIABLES, 3),
    distinct(LABELS, 5),
  )
  .chain(([ids, states, objects, variables, labels]) =>
    arbitraryRuleSet(ids, { maxRules: 5 }).map((ruleSet) => {
      const names = new Map([
        ['Rules', objects[6]],
        ...ruleSet.states.map((state, at) => [state, states[at]]),
        ...ruleSet.objects.map(({ name }, at) => [name, objects[at]]),
        ...['j', 'k', 'h'].map((name, at) => [name, variables[at]]),
      ]);
      const renamed = (key, value) =>
        key === 'label'
          ? labels[value - 1]
          : key === 'id' || key === 'kind'
            ? value
            : (names.get(value) ?? value);
      return JSON.parse(JSON.stringify(ruleSet), renamed);
    }),
  );
