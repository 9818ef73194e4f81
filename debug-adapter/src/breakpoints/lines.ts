import { CELL_NOUNS } from '#engine/expressions/vocabulary';
import { cellTitle } from '#engine/history/wording';
import type { CellSetup, Property } from '#engine/model/module';
import type { Rule } from '#engine/model/rule';
import type { SourceSpan } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { fileNameOf } from '#language';
import { mapped } from '../launch/edited-sources';
import type { LinePosition } from '../launch/edited-sources';
import { covers } from '../launch/launched-module';
import type { LaunchedModule } from '../launch/launched-module';
import { LineMap } from '../launch/line-map';
import type { Breakpoint, Qualifiers } from './breakpoint';
import { crashBreakpoint, deliveryBreakpoint } from './network';
import { propertyBreakpoint } from './properties';
import { qualified, qualifiedStep } from './qualifiers';

/** The parts of the module that are written at a place. A line may hold several. */
export function writtenAt(
  { module, rules }: LaunchedModule,
  place: LinePosition,
): { rules: Rule[]; property?: Property; cells: number[]; setup?: CellSetup } {
  const isHere = (it?: { readonly source?: SourceSpan }): boolean => covers(it?.source, place.uri, place);
  const setup = [module.defaultSetup, ...module.setups.values()].find(isHere);
  const cells = setup
    ? [...module.structure.cells.keys()].filter((cell) =>
        isHere(module.setups.get(cell) ?? module.defaultSetup),
      )
    : [];
  return { rules: rules.filter(isHere), property: module.properties.find(isHere), cells, setup };
}

/**
 * Takes positions in a file as it is now, with `running` launched, to the text of that launch or a later one. So a
 * breakpoint stays on its rule through edits and restarts, whether or not the client sends it again.
 */
export function followLines(
  running: LaunchedModule | undefined,
  uri: string,
): (program: LaunchedModule, position: LinePosition) => LinePosition {
  const sources = running?.sources;
  let text = sources?.textOf(uri);
  let last: { launched: string; map: LineMap } | undefined;
  return (program, position) => {
    if (program.sources === sources) {
      const launched = sources.launchedPosition(position);
      if (launched) return launched;
      throw new UserError(
        'The run has nothing on this line, as the file was at the launch. Restart to use it.',
      );
    }
    const launched = program.loaded.sources.get(position.uri);
    text ??= launched;
    if (text === undefined || launched === undefined || text === launched) return position;
    if (last?.launched !== launched) last = { launched, map: new LineMap(text, launched) };
    return mapped(position, last.map);
  };
}

/** Throws a `UserError` that says why it cannot bind. */
export function lineBreakpoint(
  program: LaunchedModule,
  place: LinePosition,
  qualifiers: Qualifiers,
): { breakpoint: Breakpoint; source?: SourceSpan } {
  const { rules, property, cells, setup } = writtenAt(program, place);
  const common = { kind: 'application', reason: 'breakpoint' } as const;
  if (rules.length > 0) {
    const plain = { ...common, rules: new Set(rules), test: () => true };
    return { breakpoint: qualified(program, plain, qualifiers, true), source: rules[0].source };
  }
  const watch = property && program.watches.find((it) => it.property === property);
  if (watch) {
    return {
      breakpoint: qualifiedStep(program, propertyBreakpoint(watch), qualifiers),
      source: property.source,
    };
  }
  const { delays, crashes } = program.module;
  if (covers(delays?.source, place.uri, place))
    return { breakpoint: deliveryBreakpoint(program, 'breakpoint', qualifiers), source: delays?.source };
  if (covers(crashes?.source, place.uri, place))
    return { breakpoint: crashBreakpoint(program, 'breakpoint', qualifiers), source: crashes?.source };
  if (!setup && place.character !== undefined)
    return lineBreakpoint(program, { ...place, character: undefined }, qualifiers);
  if (!setup) throw new UserError(whyNothingAt(program, place));
  if (cells.length === 0) throw new UserError('Every cell has a line of its own, so this one is for none.');
  const breakpoint = qualified(
    program,
    {
      ...common,
      rules: new Set(program.rules),
      cells: new Set(cells),
      test: (machine, { cell }) => !machine.hasMoved(cell),
      details: (_, { cell }) => ({ text: `${cellTitle(program, cell)} moves.` }),
    },
    qualifiers,
  );
  return { breakpoint, source: setup.source };
}

function whyNothingAt({ loaded, module }: LaunchedModule, place: LinePosition): string {
  const file = loaded.files.find(({ uri }) => uri === place.uri);
  if (!file) return `This file is not part of the run: ${fileNameOf(loaded.uri)} does not import it.`;
  const isHere = (it: { readonly source?: SourceSpan }): boolean => covers(it.source, place.uri, place);
  const other = [...file.modules, ...file.checks].find((system) => system !== module && isHere(system));
  if (other) return `This line belongs to ${other.name}, and the module that runs is ${module.name}.`;
  if (file.ruleSets.some(({ rules }) => rules.some(isHere)))
    return `No cell of ${module.name} has this rule: it is dropped, replaced, or in a rule set that is not used.`;
  const line = CELL_NOUNS[module.ruleSet.kind];
  return `A breakpoint goes on a rule, a '${line}' line or a property, and this line has none.`;
}
