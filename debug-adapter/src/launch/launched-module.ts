import { watchesOf } from '#engine/driver/watch';
import { withResult } from '#engine/expressions/result-line';
import { scopeOf } from '#engine/expressions/scope';
import type { ModuleScope } from '#engine/expressions/scope';
import { History } from '#engine/history/history';
import type { Module } from '#engine/model/module';
import type { Rule } from '#engine/model/rule';
import type { Position, SourceSpan } from '#engine/model/source';
import type { Topology } from '#engine/model/topology';
import { UserError } from '#engine/model/user-error';
import { numberPartsOf } from '#engine/notation/numbers';
import type { NumberParts } from '#engine/notation/numbers';
import { counted } from '#engine/text/words';
import { errorsOf, fileNameOf, selectModule } from '#language';
import type { Diagnostic, Loaded } from '#language';
import { EditedSources } from './edited-sources';
import type { DebugFiles, Overlays } from './files';
import { PropertyWatch } from './property-watch';

export interface LaunchOptions {
  /** A path or a URI. */
  readonly program: string;
  readonly module?: string;
  readonly seed?: number;
  readonly maxSteps?: number;
  /** 'auto': only if there is no breakpoint or property to stop at. */
  readonly stopOnEntry?: boolean | 'auto';
  /** Passes the breakpoints by until a property fails or a `possibly` is met: for a counterexample or a witness. */
  readonly runToProperty?: boolean;
  readonly noDebug?: boolean;
  /** Whether the client wants the events that pmod adds to the protocol. */
  readonly customEvents?: boolean;
  readonly overlays?: Overlays;
}

/** A module as it was at the launch, with its run. */
export interface LaunchedModule {
  readonly options: LaunchOptions;
  readonly loaded: Loaded;
  readonly sources: EditedSources;
  readonly module: Module;
  /** The cells' IDs, by index. */
  readonly cells: readonly string[];
  readonly topology: Topology;
  readonly scope: ModuleScope;
  readonly numberParts: NumberParts;
  /** Those that some cell has, and the trains of inputs. */
  readonly rules: readonly Rule[];
  /** One for each property, and one for the loop. */
  readonly watches: readonly PropertyWatch[];
  readonly history: History;
}

export class HasErrors extends UserError {
  constructor(readonly errors: readonly Diagnostic[]) {
    const [{ source, message }] = errors;
    const first = errors.length === 1 ? 'an error' : `${counted(errors.length, 'error')}. The first is`;
    super(`Cannot run with ${first} at ${sourcePlaceText(source)}: ${message}`, source);
  }
}

export function sourcePlaceText({ uri, start }: SourceSpan): string {
  return `${fileNameOf(uri)}:${start.line + 1}:${start.character + 1}`;
}

/** Without a character, whether the span has any part of the line. */
export function covers(
  span: SourceSpan | undefined,
  uri: string,
  at: Pick<Position, 'line'> & Partial<Position>,
): boolean {
  if (span?.uri !== uri || at.line < span.start.line || at.line > span.end.line) return false;
  if (at.character === undefined) return true;
  const isBefore = at.line === span.start.line && at.character < span.start.character;
  return !isBefore && (at.line < span.end.line || at.character <= span.end.character);
}

export async function loadProgram(options: LaunchOptions, files: DebugFiles): Promise<LaunchedModule> {
  const loaded = await files.loadFile(options.program, { overlays: options.overlays });
  const errors = errorsOf(loaded);
  if (errors.length > 0) throw new HasErrors(errors);
  const module = selectModule(loaded, options.module);
  const history = new History(module, { seed: options.seed });
  const { machine } = history;
  const scope = withResult({ ...scopeOf(module), first: () => history.first });
  const inputs = module.ruleSet.kind === 'neurons' ? module.ruleSet.inputs.values() : [];
  const rules = [...new Set(scope.ruleSets.flatMap((ruleSet): readonly Rule[] => ruleSet.rules)), ...inputs];
  const watches = watchesOf(machine).map((watch) => new PropertyWatch(watch, history));
  return {
    options,
    loaded,
    sources: await EditedSources.of(loaded, files, options.overlays),
    module,
    cells: module.structure.cells,
    topology: machine.topology,
    scope,
    numberParts: numberPartsOf(module),
    rules,
    watches,
    history,
  };
}
