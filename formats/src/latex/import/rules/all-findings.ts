// All that an expanded text has of rules, in its order, and then what is wrong with the text itself.
import { listed } from '#engine/text/words';
import type { SymbolRow } from '../layout/rows';
import { isArrowSymbol, isSign, isSpacing } from '../layout/symbols';
import type { MathSymbol } from '../layout/symbols';
import type { ExpandedText } from '../tex/expand';
import type { TexRemark } from '../tex/expansion';
import type { TexSpan, TexToken } from '../tex/tokens';
import { withoutExamples } from './examples';
import { findingsOf } from './find-rules';
import { marked, unread } from './findings';
import type { TexFinding, TexLeftover } from './findings';
import { joinRows } from './join-rows';
import type { ProseNames } from './mentions';
import { withNamesJoined, withStatesLowered } from './names';
import { scriptsOf } from './operators';
import { unreadRowOf } from './unread-rows';

/** Arrows in text that is printed as it stands. */
function verbatimIn(tokens: readonly TexToken[]): TexLeftover[] {
  return tokens
    .filter(({ kind, text }) => kind === 'verbatim' && /->|→|\\to\b|rightarrow/.test(text))
    .map((extent) => ({ kind: 'prose', reason: 'it is verbatim text', extent }));
}

const overlap = (one: TexSpan, other: TexSpan): boolean =>
  one.file === other.file && one.start < other.end && other.start < one.end;

/** Past this, remarks on the text are no longer matched with its rules one by one. */
const MAX_COMPARED = 1_000;

function withDoubts(finding: TexFinding, doubts: readonly TexRemark[]): TexFinding {
  if (finding.kind !== 'rule') return finding;
  const touches = ({ extent }: TexRemark): boolean => overlap(extent, finding.extent);
  const reasons = (doubts.length > MAX_COMPARED ? [doubts[0]] : doubts.filter(touches)).map(
    (it) => it.reason,
  );
  return marked(finding, reasons);
}

/** Version 0.13 of cpsystems prints an arrow on the rows of guards too. */
function withoutIdleArrow(symbols: MathSymbol[]): MathSymbol[] {
  const [first, second] = symbols.slice(0, 20).filter((it) => !isSpacing(it));
  const isIdle = first && isArrowSymbol(first) && scriptsOf(first).length === 0 && isSign(second, '|¬');
  return isIdle ? symbols.filter((it) => it !== first) : symbols;
}

/** A package that is missing matters only if rules have commands that nothing defines. */
function missingPackagesOf({ missingPackages }: ExpandedText, findings: TexFinding[]): TexLeftover[] {
  const reasons = findings.flatMap((it) => (it.kind === 'rule' ? it.doubts : it.reason));
  const commands = [...new Set(reasons.join().match(/(?<=the command )\S+(?= is unknown)/g))];
  if (commands.length === 0 || missingPackages.length === 0) return [];
  // A package's commands mostly start as its name does.
  const likely = missingPackages.filter(({ name }) =>
    commands.some((it) => it.startsWith(name.slice(0, 2), 1)),
  );
  const files = (likely.length > 0 ? likely : missingPackages).map(({ name }) => `${name}.sty`);
  const reason = `${listed(commands.slice(0, 20))} may be from the missing package ${listed(files, 'or')}`;
  return [unread((likely[0] ?? missingPackages[0]).extent, reason)];
}

export function allFindings(
  text: ExpandedText,
  written: readonly SymbolRow[],
  names: ProseNames,
): TexFinding[] {
  const tidied = ({ symbols }: SymbolRow): MathSymbol[] =>
    withoutIdleArrow(withNamesJoined(withStatesLowered(symbols), names.declared));
  const plain = written.map((row) => ({ ...row, symbols: tidied(row) }));
  const rows = joinRows(plain, names.states);
  const byRow = rows.map((row) => (row.symbols.some(isArrowSymbol) ? findingsOf(row, names) : undefined));
  const groups = new Set(
    byRow.flatMap((found = []) => found.flatMap((it) => (it.kind === 'rule' ? it.group : []))),
  );
  const lacksMacros = groups.size === 0 && text.missingPackages.length > 0;
  const findings = withoutExamples(
    rows.flatMap((row, at) => {
      const found = byRow[at] ?? [unreadRowOf(row, groups.has(row.group), lacksMacros) ?? []].flat();
      return found.map((finding) => ({ ...withDoubts(finding, text.doubts), group: row.group }));
    }),
  );
  const told = new Set(findings.flatMap((it) => (it.kind === 'unread' ? it.reason : [])));
  const distinct = new Map(
    text.faults.map((it) => [`${it.extent.file.name} ${it.extent.start} ${it.reason}`, it]),
  );
  const faults = [...distinct.values()]
    .filter(({ reason }) => !told.has(reason))
    .map(({ extent, reason }) => unread(extent, reason));
  return [...missingPackagesOf(text, findings), ...findings, ...faults, ...verbatimIn(text.tokens)];
}
