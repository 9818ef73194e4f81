import { createContext, Script } from 'node:vm';
import type { Breaker } from '#api/run/follow';

/** A listener hears of Ctrl-C only between steps, and one step can take minutes. Node can break off a script at once. */
export function breakerOnCtrlC(): Breaker {
  const [script, context] = [new Script('stretch()'), createContext()];
  return (stretch) => {
    context.stretch = stretch;
    try {
      script.runInContext(context, { breakOnSigint: true, displayErrors: false });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
      return false;
    }
  };
}
