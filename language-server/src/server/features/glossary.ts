// What the language's own words mean, in Markdown, for hovers and completion.
import type { PropertyLine } from '../../generated/ast';

type Glossary = ReadonlyMap<string, string>;
const glossary = (entries: Record<string, string>): Glossary => new Map(Object.entries(entries));

export const SELF_MEANING = "The cell's own ID.";

export const MODES: Glossary = new Map([
  ['min', 'Applies each applicable instance once.'],
  ['max', 'Applies each applicable instance as often as it fits.'],
  ['min.min', 'Applies only the first applicable instance, once.'],
  ['min.max', 'Applies only the first applicable instance, as often as it fits.'],
  ['1', 'Applies one applicable instance, once.'],
  ['+', 'Applies one instance after another, until none is applicable.'],
]);

export const WAY_GLOSSARY = glossary({
  both: 'To neighbors: parents and children alike.',
  down: 'To children.',
  up: 'To parents.',
});

export const SEND_WORDS = glossary({
  out: 'To the membrane around this one, or from the skin to the environment.',
  in: '`in 4` sends to that child. With a bare `in`, each copy goes to some child.',
});

/** The states of membranes and neurons. */
export const STATE_WORDS = glossary({
  present: 'The state of a membrane that has not dissolved.',
  dissolved: 'The state of a membrane that is gone.',
  open: 'The state of a neuron that receives spikes.',
  closed: 'The state of a neuron that waits to fire, and loses the spikes that come to it.',
});

export const TARGETS = glossary({
  repl: 'Every neighbor in that way gets a copy.',
  one: 'All that the instance sends in this step goes to one neighbor: by default, the first.',
  spread: 'Each copy goes to some neighbor: by default, they are dealt round, starting at the first.',
});

export const QUANTIFIERS = glossary({
  all: '`all j: E` holds if E does for every cell j, and `all r(X): E` if it does for every term that matches.',
  some: '`some j: E` holds if E does for at least one cell j, and `some r(X): E` if it does for a term that matches.',
  sum: '`sum j: E` adds E up over all cells j. `sum r(X): E` adds it once for each copy of a term, and each way that it matches.',
  min: '`min j: E` is the least E over all cells j, and `min r(X): E` over the terms that match. It is an error if none does.',
  max: '`max j: E` is the greatest E over all cells j, and `max r(X): E` over the terms that match. It is an error if none does.',
  count:
    '`count j: (E)` is the number of cells j where E holds, and `count r(X): (E)` of the terms that match.',
});

export const RESULT_MEANING = 'In `finally`, the number that the `result` line names.';

export const STATEMENTS = glossary({
  import: 'Makes the rule sets of another file, and of all that it imports, visible here.',
  ruleset: 'States, objects and rules, for modules and checks to use.',
  module: 'Cells, the arcs between them and their initial contents: a system that can run.',
  check: 'Properties claimed for whole families of graphs.',
  states: 'Declares states: `states s0..s4, idle`. The very first is the initial state.',
  objects:
    'Declares objects, with up to two subscripts: `objects a, n_j, e_{j,k}`. Brackets give them parts: `objects r()()`.',
  drop: 'Leaves out inherited rules: `drop state s7`, `drop rule 5.3`.',
  replace: 'Puts a rule in the place of an inherited one: `replace 5.3: RULE`.',
  cells: 'Declares cells, in the cell order: `cells 1..6, hub`.',
  arcs: 'Joins parents to children: `arcs 1 -> 2`, `arcs ring(8)`, `arcs from "net.csv"`.',
  cell: 'Gives cells their initial state and contents, or a rule set of their own: `cell 1: s0 g_6`.',
  always: 'A property of every configuration: `always NAME: E`.',
  finally: 'A property of every halting configuration: `finally NAME: E`.',
  eventually: 'A property that every run comes to: `eventually NAME: E`.',
  possibly: 'A property that some run comes to: `possibly NAME: E`.',
  assume: 'Keeps only the cases that start so: `assume E`.',
  fair: 'Leaves out the runs that come to a configuration for ever and never take one of its choices.',
  loop: 'Repeats the choices of some steps for ever, as in a counterexample: `loop from step 2 to step 6`.',
  result:
    'What a halting run computes: a number, as in `result #c@4`, or objects, as in `result objects low(_)`.',
  confluent: 'Claims that some run of each case halts, and that all which halt have the same result.',
  load: 'Adds one object for each row of a table: `load road(from)(to) from "roads.csv" into cell 1`. The names in its parts and subscripts are columns.',
  halts: 'A bound on the length of every run: `halts within E steps`.',
  neighbors: 'Each cell also starts with one such object for each of its neighbors: `neighbors n_j`.',
  parents: 'Each cell also starts with one such object for each of its parents: `parents p_j`.',
  children: 'Each cell also starts with one such object for each of its children: `children c_j`.',
  asynchronous:
    'Messages take any time up to one unit, and may overtake each other. They arrive only when no rule applies.',
  crashes:
    'So many cells may stop for ever, in mid-step, with only some of their messages sent: `crashes up to 1`.',
  membranes: 'The tree of membranes, with the skin outermost: `membranes [1 [2] [3]]`.',
  membrane: 'Gives a membrane its contents, and owns the rules and priorities below it: `membrane 3: a f`.',
  priority:
    "Orders a membrane's rules by their labels: `priority halve > last`. A rule is out for a step in which one above it is enabled.",
  weak: '`weak priorities`: a rule may be applied whenever no enabled rule above it fits into what remains.',
  neuron: 'Declares a neuron with its spikes, and owns the rules below it: `neuron 1: a^2`.',
  input: 'Sends the t-th number of spikes along its synapses in step t: `input x: 1 0^3 binary(6)`.',
  output:
    'Declares where spikes leave the system: `output y`. A result reads its train, as in `result gap(y)`.',
  synapses: 'Joins neurons one way: `synapses 1 -> 2, 2 -> y weight 3`.',
  graphs: 'The graphs of a check: `graphs up to 6 cells`, `graphs trees random 500 of 7..30 cells`.',
  pick: 'In a check, names different cells, numbers or multisets: `pick s, t`, `pick x in 0..5`, `pick V: 1..3 of x(1..3)`. In a module, fixes choices: `pick step 7 cell 3: j=4, to 5`.',
});

/** `always`, or `eventually always`. */
export const claimOf = ({ kind, second }: PropertyLine): string => (second ? `${kind} ${second}` : kind);

/** What each claims of its expression. */
export const PROPERTIES = glossary({
  always: 'holds in every configuration',
  finally: 'holds in every halting configuration',
  eventually: 'comes to hold in every run',
  possibly: 'comes to hold in some run',
  'always eventually': 'holds again and again in every run',
  'eventually always': 'holds from some step on in every run',
});

/** The keywords inside statements. */
export const INNER_WORDS = glossary({
  extends: 'Takes all of another rule set, or the cases, contents and properties of another check.',
  uses: 'Gives the cells this rule set.',
  before: 'Puts the rule before an inherited one, so that it has the higher priority.',
  columns: "The file's two columns that hold the ends of an arc, by name or by number from 1.",
  encoding: 'The encoding of a file that is not UTF-8, such as `"windows-1252"`.',
  labels: "Names the cells by the file's labels, and not by its IDs.",
  leads: '`always NAME: E leads to F`: whenever E holds, F holds then or later.',
  trees: 'Rooted trees, with cell 1 as the root and the arcs away from it.',
  dags: 'Connected graphs with no directed cycle.',
  lines: 'The line of each size.',
  rings: 'The ring of each size.',
  complete: 'The complete graph of each size.',
  random: 'Seeded graphs, picks and choices.',
  each: 'Gives each cell a number of its own: `pick each v in 0..1`, `pick each r distinct`.',
  in: 'Tries every number of the range.',
  distinct: 'Tries every way to deal 1..n to the n cells.',
  objects: 'The result is the objects that match these patterns, in every cell.',
  into: '`into cell 1` gives all the objects to one cell, and `into column from` each to the cell that its row names.',
  fifo: 'A packet never arrives before one that the same cell sent earlier to the same receiver.',
  deliver:
    'The packets that arrive in this step: `deliver 2 -> 3, 1 -> 3 #2`, where `#2` is the second oldest on its link.',
  crash: 'The cell crashes in this step. Only the cells after it get its messages: `crash, to 3`.',
  rule: 'How often the rule of that label or place is applied: `rule halve^2, rule #3`. The others are not.',
  dissolve:
    'The membrane is gone at the end of the step. Its objects and children pass to the membrane around it.',
  after: 'The rule fires so many steps after it is chosen. Until then the neuron is closed.',
  weight: 'Multiplies the spikes that go along the synapse.',
  binary: 'The bits of the number, lowest first, one in each step.',
  column: 'Each object goes to the cell that this column of its row names.',
});

/** The keywords of `pick V: 1..3 distinct of x(1..3)`. */
export const MULTISET_WORDS = glossary({
  of: 'Tries every multiset with that many objects from these patterns. A range in a part stands for each of its numbers.',
  distinct: 'Tries only the multisets that hold no object twice.',
});

export const COMPARATORS = glossary({
  '<=': 'The left multiset is included in the right one. Of numbers: at most.',
  '<': 'The left multiset is included in the right one, which has more. Of numbers: less.',
  '==': 'The two multisets are equal.',
  '!=': 'The two multisets differ.',
});

export const ANONYMOUS_MEANING = 'Any multiset, the empty one too. Each `_` is a variable of its own.';
