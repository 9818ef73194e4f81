import { expect, test } from 'vitest';
import { machineWith } from '../support/modules';

test('an observer that is brief about a cell hears of all its applications and messages, without values or products', async () => {
  const machine = await machineWith(`objects v(), w()
    s0 v(X) ->+ s1 w(X)
    s0 a ->1 s1 (w(X)) both repl | w(X)
    arcs line(2)
    cell *: s0 a v(1) v(2) w(3)`);
  const heard = [];
  machine.observe({
    isBriefAbout: (cell) => cell === 0,
    after: ({ cell, values }, deliveries) => heard.push(`${cell} ${values?.[0].units} ${deliveries.length}`),
  });
  machine.run();
  expect(heard).toEqual(['0 undefined 0', '0 undefined 0', '0 undefined 1', '1 1 1', '1 2 1', '1 3 1']);
});
