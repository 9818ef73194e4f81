import { UserError } from '#engine/model/user-error';
import { OpenedFile } from '../file';
import { checkOptions, SECONDS, WATCHING, wholeFrom } from '../options';
import type { Expectation } from '../options';
import type { PmodFile } from '../shapes/file';
import type { ShardJson, VerifyJson, VerifyOptions } from '../shapes/verify';
import { callingThread } from './crew';
import type { StartCrew } from './crew';
import { jsonReport } from './json-report';
import { placed } from './report';
import type { Outcome } from './report';
import { verifyFile } from './verify-file';

/** Some checks could not be verified. It is thrown, since a list that lacks them could be taken for a pass. */
export class NotVerified extends UserError {
  constructor(
    message: string,
    readonly result: VerifyJson,
  ) {
    super(message);
  }
}

/** Gives the JSON of `pmod verify`. */
export async function verify(
  file: PmodFile,
  options: VerifyOptions = {},
  startCrew: StartCrew = callingThread,
): Promise<VerifyJson> {
  checkOptions(options, EXPECTED);
  const outcomes: Outcome[] = [];
  const errors: string[] = [];
  for await (const outcome of verifyFile(OpenedFile.of(file), options, startCrew)) {
    outcomes.push(outcome);
    if ('reason' in outcome && outcome.reason === 'error') errors.push(placed(outcome, outcome.nameOf));
  }
  const result = jsonReport(outcomes);
  if (errors.length > 0) throw new NotVerified(errors.join('\n'), result);
  return result;
}

function isShard(value: unknown): boolean {
  const { index, count } = Object(value) as ShardJson;
  return Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count;
}

const EXPECTED: Record<keyof VerifyOptions, Expectation> = {
  check: ['the name of a check or module', (value) => typeof value === 'string'],
  rules: ['what load or loadText gave, once that has been awaited', (value) => value instanceof OpenedFile],
  seed: wholeFrom(0),
  shard: ['{ index, count }, with the index from 1 to the count', isShard],
  jobs: wholeFrom(1),
  maxSeconds: SECONDS,
  maxMemory: wholeFrom(1),
  maxSteps: wholeFrom(0),
  ...WATCHING,
};
