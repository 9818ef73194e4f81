import { byPosition } from '../checks/diagnostic';
import type { Diagnostic } from '../checks/diagnostic';
import type { Analysis } from '../semantics/analysis';
import type { Loaded } from '../workspace/loaded';
import { objectsShouldBeUsed, statesShouldBeUsed } from './declarations';
import {
  messagesShouldArrive,
  rulesShouldApply,
  rulesShouldChangeSomething,
  variablesShouldBeBound,
} from './rules';
import { statesShouldBeReached } from './states';
import { subjectsOf } from './subject';
import { Survey } from './survey';

const CHECKS = [
  statesShouldBeReached,
  rulesShouldApply,
  variablesShouldBeBound,
  messagesShouldArrive,
  rulesShouldChangeSomething,
  statesShouldBeUsed,
  objectsShouldBeUsed,
];

/** More would cost time and tell the reader nothing. */
const MOST_OF_ONE_CHECK = 1000;

/** The warnings and hints of one of the survey's files. */
export function warningsIn(file: Analysis, survey: Survey): Diagnostic[] {
  const subjects = subjectsOf(file, survey);
  const findings = CHECKS.flatMap((check) => {
    const found: Diagnostic[] = [];
    for (const subject of subjects)
      for (const finding of check(subject)) if (found.push(finding) === MOST_OF_ONE_CHECK) return found;
    return found;
  });
  return findings.sort(byPosition);
}

/** Of these files and all that they import, judged together. */
export function warningsAcross(roots: readonly Analysis[]): Diagnostic[] {
  const survey = new Survey(roots);
  return survey.files.flatMap((file) => warningsIn(file, survey));
}

export const warningsOf = ({ file }: Loaded): Diagnostic[] => warningsAcross([file]);
