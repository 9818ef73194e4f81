import { expect, it } from 'vitest';
import { fileWith, launched } from '../support/client';

const body = (choice) => `uses Any {
  cells 1..2; cell *: s0 x(1) x(2)
  result objects low(_); confluent
  pick step 2 cell 2: A=(${choice})
}`;
const PAIR = `ruleset Any {
  states s0..s2; objects x(), low()
  wait: s0 ->min s1
  take: s1 ->1 s2 low(A) | x(A)
}
module Pair ${body(1)}
module PairOther ${body(2)}`;

it.each([
  [{ runToProperty: true }, 1],
  [{ module: 'PairOther', stopOnEntry: 'auto' }, 2],
])('opens a run of a counterexample to confluent where the two part, with %o', async (options, value) => {
  const client = await launched(fileWith(PAIR), options);
  expect((await client.go('configurationDone')).text).toContain(
    `In this one the rule takes A=(${value}), and in Pair`,
  );
  expect([await client.moment(), await client.value('A')]).toEqual([[1, 1], `${value}`]);
  await client.go('continue');
  expect(client.printed).toContain(`Result: 1: low(1); 2: low(${value})\n`);
});

it.each([
  [PAIR, true],
  [PAIR.replace('->1 s2 low(A) | x(A)', '->1 s2 low(1)'), 'auto'],
])('opens it at the start if that is asked for, or the choice is gone', async (text, stopOnEntry) => {
  const client = await launched(fileWith(text), { stopOnEntry });
  expect([(await client.go('configurationDone')).reason, await client.moment()]).toEqual(['entry', [0, 0]]);
});
