// With delays and crashes, the first failure that a search meets need not be the simplest on its structure.
import type { Module } from '../../model/module';
import type { CaseModule } from '../cases/case';
import type { Searcher } from '../explore/searcher';
import type { Budget } from '../runs/budget';
import type { FailingRun } from '../runs/replay';
import { crashesIn } from '../runs/script';
import { confirm } from './counterexample';
import type { Counterexample } from './counterexample';

/** For a search that nobody has asked for: of every delivery, or of a case that was to have one random run. */
const BYTES_FOR_A_TRY = 32 * 2 ** 20;

export const crashCountOf = (found: Counterexample): number =>
  Math.max(...(found.confluence?.runs ?? [found]).map(({ script }) => crashesIn(script).length));

/** With no more crashes than these. */
export function withAtMost(subject: CaseModule, most: number): CaseModule {
  const { crashes } = subject.module;
  return crashes && most < crashes.most
    ? { ...subject, module: { ...subject.module, crashes: { ...crashes, most } } }
    : subject;
}

/** The same failure with the fewest crashes, and then, if that is soon found, with the fewest steps. */
export function simplestFailure(
  subject: CaseModule,
  found: Counterexample,
  searcher: Searcher,
  budget: Budget,
): Counterexample {
  const { module } = subject;
  const alone: Module = {
    ...module,
    properties: found.property === undefined ? [] : [module.properties[found.property]],
    confluent: found.confluence && module.confluent,
  };
  const withCrashes = (most: number, maxBytes: number, mayReduce: boolean): Counterexample | undefined => {
    const fewer = withAtMost({ ...subject, module: alone }, most);
    const { failure } = searcher.explore(fewer, { ...budget, maxBytes }, { mayReduce });
    if (!failure || (most !== module.crashes?.most && !staysWithMoreCrashes(failure, alone, found)))
      return undefined;
    const other = confirm({ ...subject, module: alone }, failure);
    return kindOf(other) === kindOf(found)
      ? { ...other, case: found.case, property: found.property }
      : undefined;
  };
  const crashes = crashCountOf(found);
  const forATry = Math.min(budget.maxBytes, BYTES_FOR_A_TRY);
  let [best, most] = [found, 0];
  for (; most < crashes; most++) {
    best = withCrashes(most, found.case?.seed === undefined ? budget.maxBytes / 2 : forATry, true) ?? found;
    if (best !== found) break;
  }
  const shortest = module.delays && withCrashes(most, forATry, false);
  return shortest ?? best;
}

/** A cell may need a crash to meet a `possibly`. */
function staysWithMoreCrashes({ claim }: FailingRun, module: Module, found: Counterexample): boolean {
  if (!claim || module.properties[0].kind !== 'possibly') return true;
  return claim.cell === undefined || claim.cell === found.cells[0];
}

/** With fewer crashes there may be no run that halts, which is another failure of `confluent` than two results. */
const kindOf = ({ property, confluence }: Counterexample): string =>
  confluence ? (confluence.runs ? 'rivals' : 'no result') : property === undefined ? 'error' : 'property';
