import { results as resultsWith } from '../results/results';
import type { PmodFile } from '../shapes/file';
import type { ResultsJson, ResultsOptions } from '../shapes/results';
import { startPool } from './pool';

/** Gives the JSON of `pmod results`. It searches on threads, which have all ended by then. */
export const results = (file: PmodFile, options?: ResultsOptions): Promise<ResultsJson> =>
  resultsWith(file, options, startPool);
