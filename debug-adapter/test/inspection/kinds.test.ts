import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../../cli/test/support/pmod';
import { atEntry, fileWith, launched } from '../support/client';

const SQUARES = join(ROOT, 'samples/membranes/squares.pmod');
const ADDER = join(ROOT, 'samples/neurons/adder.pmod');

const closing = () =>
  fileWith(`module Closed {
  input x: 0 1 1
  output y
  neuron n: a
    slow: a -> a after 2
    fast: a -> a
  synapses x -> n, n -> y
}`);

const stopAt = (client, filter) => client.ask('setExceptionBreakpoints', { filters: [filter] });
const originOf = async (client, expression) => (await client.go('pmod/whereFrom', { expression })).text;

/** Grows once, and so makes 4. */
async function squaringTwo() {
  const client = await atEntry(SQUARES);
  await client.value('pick rule grow');
  return client;
}

describe('membranes', () => {
  it('are shown inside each other, until they dissolve', async () => {
    const client = await atEntry(SQUARES);
    expect(await client.top()).toBe('σ3 · stop');
    expect(await client.see('Membranes', 'σ1', 'σ2')).toMatchObject({ σ3: 'a f', σ4: 'λ' });
    await client.go('next');
    expect(Object.keys(await client.see('Membranes'))).toEqual(['σ1', 'σ env', 'σ3']);
    expect(Object.keys(await client.see('Membranes', 'σ1', 'σ2'))).toEqual([
      'σ4',
      'state',
      "b'",
      'f',
      'why not',
    ]);
    expect(await client.see('Changed in the last step')).toEqual({
      σ2: "λ ⇒ b' f²",
      σ3: 'a f ⇒ dissolved',
    });
  });

  it('stop at a choice, and let another rule go first', async () => {
    const client = await atEntry(SQUARES);
    await stopAt(client, 'choice');
    expect((await client.go('continue')).text).toBe(
      'σ3 takes rule stop. It would go another way with grow first.',
    );
    await expect(client.value('pick rule double')).rejects.toThrow("Pick 'rule grow'.");
    const { alternatives } = await client.ask('pmod/alternatives');
    expect(alternatives).toEqual([{ bindings: 'grow', pick: 'rule grow', text: "a → a b'" }]);
    await client.ask('pmod/pickInstance', { bindings: 'rule grow' });
    expect(await client.see('Why not')).toMatchObject({
      stop: 'its objects go to rule grow',
      grow: 'applied once',
    });
    await client.ask('setExceptionBreakpoints', { filters: [] });
    await client.go('pmod/goToStep', { step: 0 });
    await client.go('continue');
    expect(client.printed).toContain('Result: 4\n');
  });

  it('stop at a rule on a condition, say which rule has priority, and step within a turn', async () => {
    const client = await squaringTwo();
    await client.breakAt([{ at: 'halve:', condition: '#f == 2' }]);
    await client.go('continue');
    expect([await client.top(), await client.moment()]).toEqual(['σ2 · halve', [3, 1]]);
    expect(await client.see('This cell')).toMatchObject({ consumed: 'b²', produced: 'b²', sent: 'c² to σ4' });
    expect((await client.see('Why not')).last).toBe('rule halve has priority');
    expect(Object.keys(await client.see('Why not', 'last'))).toEqual(['last', 'halve']);
    expect(await client.value('rule grow')).toBe('grow in σ3: its membrane has dissolved');
    await expect(client.value('set #f = 9')).rejects.toThrow('in the middle of its turn');
    await expect(client.value('set state = dissolved')).rejects.toThrow('cannot be set');
    await client.go('stepBack', { granularity: 'instruction' });
    expect(await client.top()).toBe('σ2 · emit · ×2');
  });

  it("stop at a 'membrane' line once a step, and before a membrane dissolves", async () => {
    const client = await squaringTwo();
    await client.breakAt([{ at: 'membrane 2' }]);
    await client.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'dissolved' }] });
    const stops = [];
    while (stops.length < 5) stops.push([(await client.go('continue')).text, await client.moment()]);
    expect(stops).toEqual([
      ['σ3 enters dissolved.', [1, 0]],
      ['σ2 moves.', [2, 0]],
      ['σ2 moves.', [3, 0]],
      ['σ2 moves.', [4, 0]],
      ['σ2 enters dissolved.', [4, 1]],
    ]);
  });

  it('trace an object through the membranes that have dissolved', async () => {
    const client = await atEntry(
      fileWith(`module M {
  objects a, b, d, k
  membranes [1 [2 [3]]]
  membrane 2
    outer: d -> dissolve
  membrane 3: a k
    inner: a -> b d dissolve
}`),
    );
    const passes = 'and came up as σ3 dissolved in step 1 and σ2 dissolved in step 2.';
    await client.go('continue');
    expect(await originOf(client, '#b@1')).toBe(`b in σ1 was made in σ3 by rule inner in step 1, ${passes}`);
    expect(await client.top()).toBe('σ3 · inner');
    await client.go('continue');
    expect(await originOf(client, '#k@1')).toBe(`k in σ1 was in σ3 from the start, ${passes}`);
  });
});

describe('neurons', () => {
  it('stop at a rule, and trace spikes back along the synapses', async () => {
    const client = await atEntry(ADDER);
    await client.breakAt([{ at: 'three:' }]);
    await client.go('continue');
    expect([await client.top(), await client.value('step')]).toEqual(['σ add · three', '2']);
    expect(await client.see('Why not')).toEqual({
      one: 'does not fit 3 spikes',
      two: 'does not fit 3 spikes',
      three: 'applied',
    });
    expect((await client.ask('pmod/inlineValue')).text).toBe('σ add · #a=3');
    await client.go('next');
    expect((await client.see('Neurons', 'σ y')).train).toBe('0 0 1');
    expect(await originOf(client, '#a@y')).toBe('a in σ y was sent from σ add by rule three in step 3.');
    expect(await originOf(client, '#a@add')).toBe('a in σ add was sent from σ x2 in step 2.');
    expect((await client.see('This cell')).input).toBe('1 of 4 steps sent');
  });

  it('show what a closed neuron waits for, and stop as it closes and fires', async () => {
    const client = await atEntry(closing());
    await client.breakAt([{ at: 'slow:' }]);
    await client.go('continue');
    expect(await client.top()).toBe('σ n · slow · closes');
    await client.go('continue');
    expect([await client.top(), await client.value('step')]).toEqual(['σ n · slow · fires', '2']);
    await client.go('pmod/goToStep', { step: 1 });
    expect(await client.see('Neurons', 'σ n')).toMatchObject({
      state: 'closed',
      'waits for': 'slow · fires in step 3',
    });
    expect(await client.see('Neurons')).toEqual({
      'σ n': 'closed a · slow · fires in step 3',
      'σ x': 'input: 1 of 3 steps sent',
      'σ y': 'train: 0',
    });
    expect(await client.value('why n')).toContain('fast  the neuron waits for rule slow');
  });

  it('stop where a spike is lost, going forward and back', async () => {
    const client = await atEntry(closing());
    await stopAt(client, 'dropped');
    const text = 'σ n is closed, and has lost 1 spike in step 2.';
    expect((await client.go('continue')).text).toBe(text);
    await client.go('continue');
    expect(client.printed).toContain('1 spike came to a closed neuron, first to σ n, in step 2.');
    expect((await client.go('reverseContinue')).text).toBe(text);
  });

  it('tell of a gap and print the train, in a run that does not halt', async () => {
    const text =
      'module M {\noutput y\nneuron 1: a^99999\na+ / a -> a after 1\nsynapses 1 -> y\nresult gap(y)\n}';
    const client = await launched(fileWith(text), { noDebug: true, maxSteps: 20_000 });
    await Promise.all([client.nextEvent('terminated'), client.ask('configurationDone')]);
    expect(client.printed).toMatch(
      /^The result is 2, and the run goes on\.\n[^]*Train of y: 0 1 0 1[^]*Result: 2\n$/,
    );
  });

  it('go on from an edit of their spikes', async () => {
    const client = await atEntry(ADDER);
    await client.go('next');
    await client.value('set #a@add = 3');
    expect((await client.go('continue')).text).toContain('eighteen');
    expect(await client.value('result')).toBe('19');
  });
});
