import type { PmodFile } from '../shapes/file';
import type { VerifyJson, VerifyOptions } from '../shapes/verify';
import { verify as verifyWith } from '../verify/verify';
import { startPool } from './pool';

/** Gives the JSON of `pmod verify`. It searches on threads, which have all ended by then. */
export const verify = (file: PmodFile, options?: VerifyOptions): Promise<VerifyJson> =>
  verifyWith(file, options, startPool);
