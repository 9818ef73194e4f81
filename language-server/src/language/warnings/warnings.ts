import { byPosition } from '../diagnostics/diagnostic';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Analysis } from '../lowering/analysis';
import type { Loaded } from '../lowering/loaded';
import { checksShouldHaveCases, multisetsShouldBeUsed, picksShouldSuitRuleSets } from './checks';
import { modulesShouldStart, rulesShouldApply } from './dead-rules';
import { objectsShouldBeUsed, statesShouldBeUsed } from './declarations';
import { rulesShouldBeComplete } from './missing-rules';
import { picksShouldFit } from './stale-picks';
import {
  messagesShouldArrive,
  promotersShouldCountAsMeant,
  rulesShouldChangeSomething,
  variablesShouldBeBound,
} from './rules';
import { membraneRulesShouldApply, neuronRulesShouldFit } from './stateless';
import { statesShouldBeReached } from './states';
import { subjectsOf } from './checked-block';
import { ProjectUsage } from './project-usage';

const CHECKS = [
  rulesShouldBeComplete,
  modulesShouldStart,
  statesShouldBeReached,
  rulesShouldApply,
  membraneRulesShouldApply,
  neuronRulesShouldFit,
  variablesShouldBeBound,
  messagesShouldArrive,
  rulesShouldChangeSomething,
  promotersShouldCountAsMeant,
  statesShouldBeUsed,
  objectsShouldBeUsed,
  checksShouldHaveCases,
  multisetsShouldBeUsed,
  picksShouldSuitRuleSets,
  picksShouldFit,
];

/** More would cost time and tell the reader nothing. */
const MAX_OF_ONE_CHECK = 1000;

/** The warnings and hints of one of the survey's files. */
export function warningsIn(file: Analysis, survey: ProjectUsage): Diagnostic[] {
  const subjects = subjectsOf(file, survey);
  const findings = CHECKS.flatMap((check) => {
    const found: Diagnostic[] = [];
    for (const subject of subjects)
      for (const finding of check(subject)) if (found.push(finding) === MAX_OF_ONE_CHECK) return found;
    return found;
  });
  return findings.sort(byPosition);
}

/** Of these files and all that they import, judged together. */
export function warningsAcross(roots: readonly Analysis[]): Diagnostic[] {
  const survey = new ProjectUsage(roots);
  return survey.files.flatMap((file) => warningsIn(file, survey));
}

export const warningsOf = ({ file }: Loaded): Diagnostic[] => warningsAcross([file]);
