import { machineOf } from '#engine/run/machine';
import { configurationOf } from './configuration';
import { canonical, underEveryChoice } from './reference';

/** The configuration after the machine's first step, for each sequence of choices. Throws `TooManyChoices`. */
export function firstStepsOf(module, budget) {
  let choose;
  const split = (_, neighbors, copies) => {
    const shares = [...neighbors].map(() => 0);
    for (let copy = 0; copy < copies; copy++) shares[choose(shares.length)]++;
    return shares;
  };
  const pick = (_, options) => choose(options.length);
  const machine = machineOf(module, { chooser: { instance: pick, receiver: pick, split } });
  const start = machine.save();
  const stepWith = (given) => {
    choose = given;
    machine.restore(start);
    return machine.run(1) === 'reached' ? [canonical(configurationOf(machine))] : [];
  };
  return underEveryChoice(stepWith, budget).flat();
}
