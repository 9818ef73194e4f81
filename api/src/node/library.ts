// What `import … from 'pmod'` gives. Its declarations are the files in `../shapes`.
import { UserError } from '#engine/model/user-error';
import { FileHasErrors } from '../file';
import { loadText } from '../load-text';
import { run, steps } from '../run/run';
import type * as Declared from '../shapes/library';
import { NotVerified } from '../verify/verify';
import { load } from './load';
import { results } from './results';
import { verify } from './verify';

export { FileHasErrors, load, loadText, NotVerified, results, run, steps, UserError, verify };

type Promised = {
  [Name in keyof typeof Declared]: (typeof Declared)[Name] extends new () => infer Instance
    ? { prototype: Instance }
    : (typeof Declared)[Name];
};
void ({
  FileHasErrors,
  load,
  loadText,
  NotVerified,
  results,
  run,
  steps,
  UserError,
  verify,
} satisfies Promised);
