import { getSystemErrorMap } from 'node:util';

/** The cause in plain words, such as `permission denied`, without Node's codes and call names. */
export function reasonFor(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
