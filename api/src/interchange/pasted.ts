import { importLatex, importSummary } from '#formats/latex/import/import-latex';
import type { LatexFile } from '#formats/latex/import/tex/tokens';
import { UserError } from '#engine/model/user-error';
import { formatText, statementsOfType } from '#language';
import type { Extent, Loaded } from '#language';

export interface PasteRequest {
  readonly latex: string;
  /** The text that it stood after, which defines its macros. */
  readonly before?: LatexFile;
  readonly offset: number;
}

/** Places are offsets. */
export interface PastedRules {
  /** Whole lines, not indented beyond their own blocks. */
  readonly source: string;
  /** Statements for the block at the cursor, as opposed to rule sets. */
  readonly isFragment: boolean;
  /** The end of the block at the cursor. */
  readonly blockEnd?: number;
  /** The end of the statement that the cursor is inside. */
  readonly statementEnd?: number;
  /** New states go at the end of the block's list, since the first that it declares is the initial one. */
  readonly states?: { readonly at: number; readonly text: string };
  /** The same rules as an extension of the rule set above them, if there is one. */
  readonly extension?: { readonly base: string; readonly source: string };
  readonly rules: number;
  readonly summary: string;
  readonly needsReview: boolean;
}

const STATES_LINES = /^states (.*)\n+/gm;

/** The formatter takes whole files, so statements get a block for the while. */
function formatStatements(source: string): string {
  const lines = formatText(`ruleset Pasted {\n${source}}\n`).split('\n').slice(1, -2);
  return lines.map((line) => `${line.trimStart()}\n`).join('');
}

/** Inside a block, the rules with the declarations that it lacks; elsewhere, rule sets and modules that run them. */
export function pastedInto(loaded: Loaded, { latex, before, offset }: PasteRequest): PastedRules {
  const { syntax, scopes } = loaded.file;
  const isAround = ({ $start, $end }: Extent): boolean => $start < offset && offset < $end;
  const scope = scopes.find(({ block }) => isAround(block));
  const into = !scope?.check && scope?.ruleSet.kind === 'p' ? scope.ruleSet : undefined;
  const taken = loaded.files.flatMap((file) => [...file.ruleSets, ...file.modules, ...file.checks]);

  const file = { name: 'The clipboard', text: latex };
  const options = { before, taken: taken.map(({ name }) => name) };
  const imported = importLatex(file, { ...options, into });
  if (imported.source.trim() === '')
    throw new UserError('The clipboard holds no LaTeX rule, such as $s_0~a \\rightarrow_{\\min} s_1~b$.');
  const base = loaded.ruleSets
    .filter((it) => it.kind === 'p')
    .findLast(({ source }) => source && syntax.offsetAt(source.start) < offset);
  const canExtend = base && !imported.isFragment && imported.rules > 0;
  const source = (imported.isFragment ? formatStatements : formatText)(imported.source);
  const listEnd = imported.isFragment && scope && statementsOfType(scope.block, 'StatesLine').at(-1)?.$end;
  const added = [...source.matchAll(STATES_LINES)].map(([, states]) => `, ${states}`).join('');
  return {
    extension: canExtend
      ? { base: base.name, source: formatText(importLatex(file, { ...options, base }).source) }
      : undefined,
    source: listEnd ? source.replace(STATES_LINES, '') : source,
    states: listEnd ? { at: listEnd, text: added } : undefined,
    isFragment: imported.isFragment,
    blockEnd: scope?.block.$end,
    statementEnd: scope?.block.statements.find(isAround)?.$end,
    rules: imported.rules,
    summary: importSummary(imported),
    needsReview: imported.remarks.length > 0,
  };
}
