import { importLatex, importSummary } from '#formats/latex/import/import-latex';
import type { Position } from '#engine/model/source';
import { UserError } from '#engine/model/user-error';
import { formatText, statementsOfType } from '#language';
import type { Extent, Loaded } from '#language';
import type { Jobs, PastedRules } from '../protocol';

const STATES_LINES = /^states (.*)\n+/gm;

/** The formatter takes whole files, so statements get a block for the while. */
function formatStatements(source: string): string {
  const lines = formatText(`ruleset Pasted {\n${source}}\n`).split('\n').slice(1, -2);
  return lines.map((line) => `${line.trimStart()}\n`).join('');
}

/** Inside a block, the rules with the declarations that it lacks; elsewhere, rule sets and modules that run them. */
export function pastedInto(loaded: Loaded, { latex, before, at }: Jobs['paste']['request']): PastedRules {
  const { syntax, scopes } = loaded.file;
  const offset = syntax.offsetAt(at);
  const isAround = ({ $start, $end }: Extent): boolean => $start < offset && offset < $end;
  const endOf = (node?: Extent): Position | undefined => node && syntax.positionAt(node.$end);
  const scope = scopes.find(({ block }) => isAround(block));
  const into = scope?.check ? undefined : scope?.ruleSet;
  const taken = loaded.files.flatMap((file) => [...file.ruleSets, ...file.modules, ...file.checks]);

  const file = { name: 'The clipboard', text: latex };
  const options = { before, taken: taken.map(({ name }) => name) };
  const imported = importLatex(file, { ...options, into });
  if (imported.source.trim() === '')
    throw new UserError('The clipboard holds no LaTeX rule, such as $s_0~a \\rightarrow_{\\min} s_1~b$.');
  const base = loaded.ruleSets.findLast(({ source }) => source && syntax.offsetAt(source.start) < offset);
  const canExtend = base && !imported.isFragment && imported.rules > 0;
  const source = (imported.isFragment ? formatStatements : formatText)(imported.source);
  const listEnd = imported.isFragment && scope && endOf(statementsOfType(scope.block, 'StatesLine').at(-1));
  const added = [...source.matchAll(STATES_LINES)].map(([, states]) => `, ${states}`).join('');
  return {
    extension: canExtend
      ? { base: base.name, source: formatText(importLatex(file, { ...options, base }).source) }
      : undefined,
    source: listEnd ? source.replace(STATES_LINES, '') : source,
    states: listEnd ? { at: listEnd, text: added } : undefined,
    isFragment: imported.isFragment,
    blockEnd: endOf(scope?.block),
    statementEnd: endOf(scope?.block.statements.find(isAround)),
    summary: importSummary(imported),
    needsReview: imported.remarks.length > 0,
  };
}
