import { objectSource } from '#engine/notation/source';

/** A machine's configuration in the form of the reference interpreter and of `pmod run --format json`. */
export function configurationOf(machine) {
  const entry = (_, cell) => {
    const { id, state, objects } = machine.view(cell);
    return [
      id,
      { state, objects: Object.fromEntries(objects.map((held) => [objectSource(held), held.count])) },
    ];
  };
  return Object.fromEntries(machine.module.structure.cells.map(entry));
}

export function configurationsOf(machine, maxSteps) {
  const trace = [configurationOf(machine)];
  while (machine.step < maxSteps && machine.run(machine.step + 1) === 'reached')
    trace.push(configurationOf(machine));
  return trace;
}

export function traceOf(machine, maxSteps) {
  const trace = configurationsOf(machine, maxSteps);
  return { steps: machine.step, halted: machine.isHalted(), trace };
}

/** The same for `reference-network.ts`. */
export function networkOf(machine) {
  const { cells: ids } = machine.module.structure;
  const keyOf = ({ subscripts, ...object }) =>
    objectSource({ ...object, subscripts: subscripts.map((at) => ids[at]) });
  const transit = (machine.network?.inTransit() ?? []).map(({ from, to, objects, stamp }) => ({
    from: ids[from],
    to: ids[to],
    objects: Object.fromEntries(objects.map((object) => [keyOf(object), object.count])),
    stamp,
  }));
  const crashed = ids.filter((_, cell) => machine.isCrashed(cell));
  return {
    cells: configurationOf(machine),
    transit,
    crashed,
    time: machine.time,
    messages: machine.messages,
  };
}
