import { resolveProperty } from '../../expressions/check';
import { Compiled } from '../../expressions/compile';
import { scopeOf } from '../../expressions/scope';
import type { Assumption, Check, Property } from '../../model/module';
import { UserError } from '../../model/user-error';
import { machineOf } from '../../run/machine';
import type { CaseModule } from './case';
import { areAsPicked } from './supplies';

/** An assumption is read as a claim about one configuration is, so one about the current cell is made of all. */
export const asProperty = (assumption: Assumption): Property => ({
  ...assumption,
  kind: 'finally',
  name: 'assume',
});

export function meetsAssumptions(check: Check, { module, picks, multisets }: CaseModule): boolean {
  const { assumptions = [] } = check;
  if (multisets && !areAsPicked(check, multisets)) return false;
  if (assumptions.length === 0) return true;
  const start = machineOf(module);
  const scope = { ...scopeOf(module), variables: [...picks.keys()] };
  return assumptions.every((assumption) => {
    try {
      return new Compiled(resolveProperty(asProperty(assumption), scope), scope).evaluate(start, 0, [
        ...picks.values(),
      ]);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `An assumption of ${module.name} cannot be evaluated in one of its cases: ${error.message}`;
      throw new UserError(message, error.source ?? assumption.source);
    }
  });
}
