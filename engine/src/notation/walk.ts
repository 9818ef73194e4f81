// The one walk over a rule. A notation says how each piece looks; the order of the pieces is fixed here.
import type { Held, Value } from '../model/configuration';
import type {
  AnyCell,
  Comparison,
  InhibitorGroup,
  InputRule,
  MembraneRule,
  Mode,
  NeuronRule,
  Occurrence,
  Part,
  PartItem,
  Pattern,
  PRule,
  Rule,
  Send,
  Target,
  Way,
} from '../model/rule';
import { SPIKE } from '../model/neurons';
import { foldHeld } from '../model/value';

export interface Notation<Piece> {
  /** A subscript or a target in a rule. */
  ref(ref: Target | AnyCell): string;
  /** A subscript of an object that a cell holds. */
  cell(id: string): string;
  state(name: string): Piece;
  object(name: string, subscripts: readonly string[], count: number): Piece;
  /** Objects side by side, at least one. */
  multiset(objects: readonly Piece[]): Piece;
  /** `objects` is undefined for an empty message. */
  message(objects: Piece | undefined, way: Way, target: Target): Piece;
  inhibitor(object: Piece): Piece;
  /** Each side starts with its state. `guards` may be empty. */
  rule(left: readonly Piece[], mode: Mode, right: readonly Piece[], guards: readonly Piece[]): Piece;
  readonly terms: TermNotation<Piece>;
  readonly stateless: StatelessNotation<Piece>;
}

/** For the rules of membranes and neurons. */
export interface StatelessNotation<Piece> {
  /** As the papers have it. */
  sign(sign: '→' | '|' | '/' | 'λ' | 'δ'): Piece;
  send(objects: Piece, to: Send['to']): Piece;
  /** `a*` or `(a^2)+`. */
  repeated(spikes: Piece, needsBrackets: boolean, repeat: '*' | '+'): Piece;
  delayed(spikes: Piece, delay: number): Piece;
  /** Of an input: `0^3`, `n` or `binary(n)`. `times` is empty for once. */
  stretch(spikes: string, times: string): Piece;
  /** A whole rule. */
  line(pieces: readonly Piece[]): Piece;
}

export interface TermNotation<Piece> {
  units(count: number): Piece;
  /** `_` too. */
  variable(name: string, count: number): Piece;
  /** Stands for what a shortened part leaves out. */
  omitted(): Piece;
  /** `λ`, for an empty multiset. Without it, no empty part has anything in its brackets, not even a number. */
  empty?(): Piece;
  /** With its brackets. `items` may be empty. */
  part(items: readonly Piece[], braces: boolean): Piece;
  term(name: string, subscripts: readonly string[], parts: readonly Piece[], count: number): Piece;
  /** With its brackets. A side may be empty. */
  comparison(left: readonly Piece[], operator: Comparison['operator'], right: readonly Piece[]): Piece;
  /** With its sign of negation. */
  group(members: readonly Piece[]): Piece;
}

export function writeObject<Piece>(object: Pattern & { count?: number }, notation: Notation<Piece>): Piece {
  const { name, parts, count = 1 } = object;
  const subscripts = object.subscripts.map((ref) => notation.ref(ref));
  if (!parts) return notation.object(name, subscripts, count);
  const written = parts.map((part) => writePart(part, notation));
  return notation.terms.term(name, subscripts, written, count);
}

/** Braces show a change, and so stay empty if there is none. */
export function writePart<Piece>(
  { items, braces, omitted, isNumber }: Part,
  notation: Notation<Piece>,
): Piece {
  const { terms } = notation;
  const pieces = [...writeItems(items, notation), ...(omitted ? [terms.omitted()] : [])];
  return terms.part(braces ? pieces : orEmpty(pieces, isNumber, terms), braces ?? false);
}

/** The one place that spells an empty part: `0` for a number, and `λ` for any other. */
function orEmpty<Piece>(pieces: Piece[], isNumber: boolean | undefined, terms: TermNotation<Piece>): Piece[] {
  if (pieces.length > 0 || !terms.empty) return pieces;
  return [isNumber ? terms.units(0) : terms.empty()];
}

function writeItems<Piece>(items: readonly PartItem[], notation: Notation<Piece>): Piece[] {
  return items.map((item) => {
    switch (item.kind) {
      case 'units':
        return notation.terms.units(item.count);
      case 'variable':
        return notation.terms.variable(item.name, item.count);
      case 'object':
        return writeObject(item, notation);
    }
  });
}

export function writeComparison<Piece>(
  { left, operator, right, isNumber }: Comparison,
  notation: Notation<Piece>,
): Piece {
  const side = (items: readonly PartItem[]): Piece[] =>
    orEmpty(writeItems(items, notation), isNumber, notation.terms);
  return notation.terms.comparison(side(left), operator, side(right));
}

export function writeGroup<Piece>(
  { objects, comparisons }: InhibitorGroup,
  notation: Notation<Piece>,
): Piece {
  return notation.terms.group([
    ...objects.map((object) => writeObject(object, notation)),
    ...comparisons.map((comparison) => writeComparison(comparison, notation)),
  ]);
}

/** At any depth. */
export function writeHeld<Piece>(held: Held, notation: Notation<Piece>): Piece {
  return foldHeld<Piece>(held, (it, inner) => joinHeld(it, inner, notation));
}

/** Like `writeHeld`, but quicker for many terms, for a notation whose pieces can be used twice. */
export function heldWriter<Piece>(notation: Notation<Piece>): (held: Held) => Piece {
  const known = new Map<Held, Piece>();
  const combine = (held: Held, inner: Piece[][]): Piece => joinHeld(held, inner, notation);
  return (held) => foldHeld(held, combine, known);
}

function joinHeld<Piece>(
  { name, subscripts, parts, count }: Held,
  inner: Piece[][],
  notation: Notation<Piece>,
): Piece {
  const cells = subscripts.map((id) => notation.cell(id));
  if (!parts) return notation.object(name, cells, count);
  const { terms } = notation;
  const written = parts.map((value, at) => terms.part(withUnits(value, inner[at], terms), false));
  return terms.term(name, cells, written, count);
}

/** The units and the objects, without brackets. */
export function writeValue<Piece>(value: Value, notation: Notation<Piece>): Piece[] {
  const objects = value.objects.map((held) => writeHeld(held, notation));
  return withUnits(value, objects, notation.terms);
}

function withUnits<Piece>(
  { units, omitted, isZero }: Value,
  objects: Piece[],
  terms: TermNotation<Piece>,
): Piece[] {
  if (omitted) objects.push(terms.omitted());
  return units > 0 ? [terms.units(units), ...objects] : orEmpty(objects, isZero, terms);
}

/** Without its label. */
export function writeRule<Piece>(rule: Rule, notation: Notation<Piece>): Piece {
  switch (rule.kind) {
    case 'p':
      return writePRule(rule, notation);
    case 'membranes':
      return notation.stateless.line(membranePieces(rule, notation));
    case 'neurons':
      return notation.stateless.line(neuronPieces(rule, notation));
    case 'input':
      return notation.stateless.line(inputPieces(rule, notation.stateless));
  }
}

/** One piece, or none for no objects. */
const writeMultiset = <Piece>(objects: readonly Occurrence[], notation: Notation<Piece>): Piece[] =>
  objects.length === 0 ? [] : [notation.multiset(objects.map((object) => writeObject(object, notation)))];

function membranePieces<Piece>(rule: MembraneRule, notation: Notation<Piece>): Piece[] {
  const { stateless } = notation;
  const right = [
    ...writeMultiset(rule.right, notation),
    ...rule.sends.map(({ objects, to }) =>
      stateless.send(writeMultiset(objects, notation).at(0) ?? stateless.sign('λ'), to),
    ),
    ...(rule.dissolves ? [stateless.sign('δ')] : []),
  ];
  const guards = [
    ...writeMultiset(rule.promoters, notation),
    ...rule.inhibitors.map((object) => notation.inhibitor(writeObject(object, notation))),
  ];
  return [
    ...writeMultiset(rule.left, notation),
    stateless.sign('→'),
    ...(right.length > 0 ? right : [stateless.sign('λ')]),
    ...(guards.length > 0 ? [stateless.sign('|'), ...guards] : []),
  ];
}

function neuronPieces<Piece>(
  { expression, takes, sends, delay }: NeuronRule,
  notation: Notation<Piece>,
): Piece[] {
  const { stateless } = notation;
  const spikes = (count: number): Piece => notation.object(SPIKE.name, [], count);
  const pieces: Piece[] = [];
  if (expression) {
    const { fixed, group } = expression;
    const factors = fixed > 0 || !group ? [spikes(fixed)] : [];
    if (group) factors.push(stateless.repeated(spikes(group.size), group.size !== 1, group.repeat));
    pieces.push(notation.multiset(factors), stateless.sign('/'));
  }
  const sent = sends > 0 ? spikes(sends) : stateless.sign('λ');
  return [...pieces, spikes(takes), stateless.sign('→'), delay > 0 ? stateless.delayed(sent, delay) : sent];
}

function inputPieces<Piece>({ train }: InputRule, notation: StatelessNotation<Piece>): Piece[] {
  return train.map((item) =>
    'binary' in item
      ? notation.stretch(`binary(${item.binary})`, '')
      : notation.stretch(String(item.spikes), item.times === 1 ? '' : String(item.times)),
  );
}

function writePRule<Piece>(rule: PRule, notation: Notation<Piece>): Piece {
  const multiset = (objects: readonly Occurrence[]): Piece[] => writeMultiset(objects, notation);
  const messages = rule.messages.map(({ objects, way, target }) =>
    notation.message(multiset(objects).at(0), way, target),
  );
  const inhibitors = rule.inhibitors.map((object) => notation.inhibitor(writeObject(object, notation)));
  return notation.rule(
    [notation.state(rule.from), ...multiset(rule.left)],
    rule.mode,
    [notation.state(rule.to), ...multiset(rule.right), ...messages],
    [
      ...multiset(rule.promoters),
      ...(rule.comparisons ?? []).map((comparison) => writeComparison(comparison, notation)),
      ...inhibitors,
      ...(rule.groups ?? []).map((group) => writeGroup(group, notation)),
    ],
  );
}
