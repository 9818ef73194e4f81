import type { PModule } from '#engine/analysis/system';
import { bindingsText, groundRule } from '#engine/history/wording';
import type { Module } from '#engine/model/module';
import type { PRule, Rule } from '#engine/model/rule';
import { UserError } from '#engine/model/user-error';
import { cellText, ruleText } from '#engine/notation/paper';
import { counted, grouped } from '#engine/text/words';
import type { AppliedInstance, DefaultRun } from '../default-run';
import { lines, paragraphs, plain, someOf } from '../markdown';
import { CELLS_SEARCHED, matchesOf, placeOfMatches } from '../matches';

const MATCHES_SHOWN = 12;

function whereIn({ name }: Module, { steps, end }: DefaultRun): string {
  const run = `the run of ${plain(name)}`;
  if (end === 'halted') return `in ${run}, which halts after ${counted(steps, 'step')}`;
  if (end === 'failed') return `in ${run}, which fails in step ${grouped(steps + 1)}`;
  return `in the start of ${run}, up to somewhere in step ${grouped(steps + 1)}`;
}

/** The instances of the rule that the run applies, in the order of their first steps. */
export function applicationsIn(module: Module, run: DefaultRun, rule: Rule): string {
  const record = run.records.get(rule);
  if (!record) return `**Not applied** ${whereIn(module, run)}.`;
  const { cells } = module.structure;
  const row = ({ first, steps, stepCount }: AppliedInstance): string => {
    const when = `${stepCount > 1 ? 'steps' : 'step'} ${someOf(steps, grouped, stepCount)}`;
    if (rule.kind !== 'p') return `In ${when}`;
    return `${plain(ruleText(groundRule(module.structure, first)))} — ${plain(cellText(cells[first.cell]))}, ${when}`;
  };
  return paragraphs(
    `**Applied ${record.applications === 1n ? 'once' : `${grouped(record.applications)} times`}** ${whereIn(module, run)}`,
    lines(
      ...record.instances.map(row),
      record.others > 0n && `… and ${counted(record.others, 'more application')}`,
    ),
  );
}

/** The rule's matches, with each variable's value. */
export function matchesIn(module: PModule, rule: PRule, linksTo: (cell: string) => string[]): string {
  try {
    const matches = matchesOf(module, rule, MATCHES_SHOWN + 1);
    if (!matches)
      return `**No match** in the initial contents of ${plain(module.name)}${module.structure.cells.length > CELLS_SEARCHED ? `, in the first ${CELLS_SEARCHED} cells that have the rule` : ''}.`;
    const { found } = matches;
    const count =
      found.length > MATCHES_SHOWN
        ? `The first ${MATCHES_SHOWN} matches`
        : counted(found.length, 'match', 'matches');
    return paragraphs(
      [
        `**${count}** ${plain(placeOfMatches(module, matches))}`,
        ...linksTo(module.structure.cells[matches.cell]),
      ].join(' · '),
      lines(
        ...found
          .slice(0, MATCHES_SHOWN)
          .map((match) =>
            plain(
              bindingsText(module.structure, rule, match) ||
                ruleText(groundRule(module.structure, { ...match, cell: matches.cell, rule })),
            ),
          ),
      ),
    );
  } catch (error) {
    if (error instanceof UserError) return 'There are too many ways to match for a hover to search.';
    throw error;
  }
}
