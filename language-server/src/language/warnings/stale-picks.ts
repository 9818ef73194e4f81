import { WorkLimit } from '#engine/analysis/budget';
import { lastPickedStep, tryPicks } from '#engine/analysis/try-picks';
import { diagnostic } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { CheckedBlock } from './checked-block';
import { deletion } from './rule-edits';

/** For all the modules of one file. */
const WORK = 300_000;

export function* picksShouldFit({ syntax, scope, survey }: CheckedBlock): Generator<Diagnostic> {
  const { module, damaged } = scope;
  if (!module || lastPickedStep(module) === 0 || damaged) return;
  const scopes = survey.files.find((file) => file.syntax === syntax)?.scopes ?? [scope];
  const share = WORK / scopes.filter((it) => it.module && lastPickedStep(it.module) > 0).length;
  for (const { source, message } of tryPicks(module, new WorkLimit(share))) {
    if (!source) continue;
    const statement = { $start: syntax.offsetAt(source.start), $end: syntax.offsetAt(source.end) };
    const fixes = [{ title: 'Remove this pick', edits: [deletion(syntax, statement)] }];
    yield diagnostic('stale-pick', source, message, { fixes });
  }
}
