import { listed } from '#engine/text/words';
import type * as ast from '../../generated/ast';
import type { Binder } from '../binding/binder';
import { KIND_NAMES } from '../binding/scope';
import { keywordsOf } from '../syntax/grammar';
import { replacement } from '../diagnostics/diagnostic';
import { suits } from './system-kinds';
import type { SystemKind } from './system-kinds';

type Kind = ast.Header['kind'];

const SYSTEMS = ['module', 'check'] as const;
const ANYWHERE = ['ruleset', ...SYSTEMS] as const;

/** The kinds of block that each statement may stand in. */
const PLACES: Record<ast.Statement['$type'], readonly Kind[]> = {
  StatesLine: ANYWHERE,
  ObjectsLine: ANYWHERE,
  DropLine: ANYWHERE,
  ReplaceLine: ANYWHERE,
  RuleLine: ANYWHERE,
  CellsLine: SYSTEMS,
  ArcsLine: SYSTEMS,
  GraphsLine: ['check'],
  CellLine: SYSTEMS,
  PickLine: SYSTEMS,
  PropertyLine: SYSTEMS,
  HaltsLine: SYSTEMS,
  AssumeLine: ['check'],
  FairLine: SYSTEMS,
  LoopLine: ['module'],
  ResultLine: SYSTEMS,
  ConfluentLine: SYSTEMS,
  LoadLine: SYSTEMS,
  KnownLine: SYSTEMS,
  AsynchronousLine: SYSTEMS,
  CrashesLine: SYSTEMS,
  MembranesLine: SYSTEMS,
  MembraneLine: SYSTEMS,
  PriorityLine: SYSTEMS,
  WeakLine: SYSTEMS,
  NeuronLine: SYSTEMS,
  InputLine: SYSTEMS,
  OutputLine: SYSTEMS,
  SynapsesLine: SYSTEMS,
  // The line that they are below has the error.
  MembraneRuleLine: ANYWHERE,
  NeuronRuleLine: ANYWHERE,
};

/** The keywords that start a statement in a block of this kind. One that is of no kind of system yet can have all. */
export function statementKeywords(kind: Kind, system?: SystemKind): string[] {
  const types = Object.keys(PLACES) as ast.Statement['$type'][];
  return types
    .filter((type) => PLACES[type].includes(kind) && (!system || suits(type, system)))
    .flatMap(keywordsOf);
}

function placesOf(statement: ast.Statement): { words: string; kinds: readonly Kind[] } {
  if (statement.$type === 'PickLine') {
    if (statement.step) return { words: 'pick step', kinds: ['module'] };
    return statement.values.length > 0
      ? { words: 'pick … =', kinds: ['module'] }
      : { words: 'pick', kinds: ['check'] };
  }
  const words = 'kind' in statement ? statement.kind : keywordsOf(statement.$type)[0];
  return { words, kinds: PLACES[statement.$type] };
}

export function statementsMustSuitBlock(binder: Binder, { header, statements }: ast.Block): void {
  for (const statement of statements) {
    const places = placesOf(statement);
    if (places.kinds.includes(header.kind)) continue;
    const homes = listed(
      places.kinds.map((kind) => `a ${kind}`),
      'or',
    );
    binder.report(
      'misplaced-statement',
      statement,
      `'${places.words}' belongs in ${homes}, not in a ${KIND_NAMES[header.kind]}.`,
    );
  }
}

export function relationMustSuitBlock(binder: Binder, { kind, relation, ruleSet }: ast.Header): void {
  if (ruleSet)
    binder.report(
      'syntax-error',
      ruleSet,
      "Only a check can name two blocks, as in 'check B extends A uses Rules'.",
    );
  const proper = kind === 'ruleset' ? 'extends' : 'uses';
  if (!relation || ruleSet || relation.text === proper) return;
  const fixes = [replacement(binder.syntax.spanOf(relation), proper)];
  binder.report('syntax-error', relation, `A ${KIND_NAMES[kind]} '${proper}' a rule set.`, { fixes });
}
