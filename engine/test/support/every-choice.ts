import { machineOf } from '#engine/run/machine';
import { configurationOf } from './configuration';
import { canonical, underEveryChoice } from './reference';

/** A chooser whose every answer comes from `choose(count)`. */
function chooserOf(choose) {
  const pick = (_, options) => choose(options.length);
  const split = (_, neighbors, copies) => {
    const shares = [...neighbors].map(() => 0);
    for (let copy = 0; copy < copies; copy++) shares[choose(shares.length)]++;
    return shares;
  };
  const delivery = (_, { packets }) =>
    packets.slice(choose(packets.length)).filter((_, at) => at === 0 || choose(2));
  const reached = (_, receivers) => receivers.filter(() => choose(2));
  return { instance: pick, receiver: pick, split, delivery, crashes: () => choose(2) === 1, reached };
}

/** What `read` makes of the machine after one step from a snapshot, for each sequence of choices. Throws `TooManyChoices`. */
export function stepsFrom(module, snapshot, read, budget) {
  let choose;
  const machine = machineOf(module, { chooser: chooserOf((count) => choose(count)) });
  const start = snapshot ?? machine.save();
  const stepWith = (given) => {
    choose = given;
    machine.restore(start);
    return machine.run(machine.step + 1) === 'reached' ? [canonical(read(machine))] : [];
  };
  return underEveryChoice(stepWith, budget).flat();
}

export const firstStepsOf = (module, budget) => stepsFrom(module, undefined, configurationOf, budget);
