import { describe, expect, it } from 'vitest';
import { atEntry, fileWith } from '../support/client';

const wave = (lines) =>
  fileWith(`module Wave {
  states s0, s1
  objects go, m_j, p_j
  start: s0 go  ->min     s1     (m_i) both repl
  join:  s0 m_j ->min.min s1 p_j (m_i) both repl
  eat:   s1 m_j ->min     s1
  arcs complete(3)
  cell 1: s0 go
  ${lines.join('\n  ')}
}`);

const stopAt = (client, filterId, condition?) =>
  client.ask('setExceptionBreakpoints', { filters: [], filterOptions: [{ filterId, condition }] });

async function atDelivery(...lines) {
  const client = await atEntry(wave(['asynchronous', ...lines]));
  await client.go('next');
  return client;
}

describe('delays', () => {
  it('stands before a delivery, and steps over it and back', async () => {
    const client = await atDelivery();
    expect((await client.frames()).map(({ name, line }) => [name, line])).toEqual([
      ['deliver · σ1 → σ2, σ1 → σ3', 9],
      ['Wave · after 1 step · time 0', 1],
    ]);
    expect(await client.see('In transit')).toEqual({
      'σ1 → σ2': 'arrives now · m₁ · start · sent in step 1',
      'σ1 → σ3': 'arrives now · m₁ · start · sent in step 1',
    });
    expect(await client.see('Why not')).toEqual({
      start: 'lacks go',
      join: 'lacks mⱼ; still in transit: m₁ from σ1',
    });
    await client.go('stepIn');
    expect([await client.moment(), await client.top()]).toEqual([[2, 0], 'σ2 · join · j=1']);
    expect(Object.keys(await client.see('Changed in the last step'))).toEqual(['σ2', 'σ3']);
    await client.go('stepBack');
    expect([await client.moment(), await client.top()]).toEqual([[1, 0], 'deliver · σ1 → σ2, σ1 → σ3']);
  });

  it('stops at the deliveries to one cell, going forward and back', async () => {
    const client = await atEntry(wave(['asynchronous', 'pick step 2 deliver 1 -> 2']));
    await stopAt(client, 'delivery', 'i == 2');
    expect((await client.go('continue')).text).toBe('Step 2 delivers 1 of 2 packets: σ1 → σ2.');
    expect((await client.ask('exceptionInfo')).exceptionId).toBe('Packets are delivered');
    expect((await client.go('continue')).text).toBe('Step 7 delivers 2 packets: σ3 → σ1, σ3 → σ2.');
    await client.go('reverseContinue');
    expect(await client.moment()).toEqual([1, 0]);
  });

  it("counts the hits of a breakpoint on the 'asynchronous' line, and tests no 'finally' before the end", async () => {
    const client = await atEntry(wave(['asynchronous', 'finally done: state == s1']));
    await client.breakAt([{ at: 'asynchronous', hitCondition: '2' }]);
    expect((await client.go('continue')).reason).toBe('breakpoint');
    expect(await client.moment()).toEqual([3, 0]);
    expect((await client.go('continue')).text).toBe('Halted after 5 steps.');
  });

  it('takes another delivery, keeps it when going back, and follows an object through its wait', async () => {
    const client = await atDelivery();
    const { alternatives } = await client.ask('pmod/alternatives');
    expect(alternatives[0].parts.map(({ pick }) => pick)).toEqual(['1 -> 2', '1 -> 3']);
    await client.ask('pmod/pickInstance', { bindings: 'deliver, 1 -> 2' });
    await client.go('pmod/goToStep', { step: 3 });
    expect((await client.go('pmod/whereFrom', { expression: '#m_1@3' })).text).toBe(
      'm₁ in σ3 was sent from σ1 by rule start in step 1, and is still in transit after step 3.',
    );
    await client.go('pmod/goToStep', { step: 3 });
    expect(await client.value('pick deliver 2 -> 3')).toBe('deliver · σ2 → σ3');
    await client.go('continue');
    expect(await client.value('#p_2@3')).toBe('1');
    expect((await client.go('pmod/whereFrom', { expression: '#m_1@3' })).text).toBe(
      'm₁ in σ3 was sent from σ1 by rule start in step 1, and arrived in step 6.',
    );
    expect(await client.top()).toBe('σ1 · start');
  });

  it.each([
    ['deliver', 'Name one packet or more'],
    ['deliver 1 -> 2 and so on', 'Name one packet or more'],
    ['deliver 2 -> 1', 'no packet is in transit from cell 2 to cell 1'],
    ['deliver 1 -> 2 #2', 'there is only 1 packet in transit from cell 1 to cell 2'],
    ['deliver 1 -> 9', 'There is no cell 9.'],
    ['crash', "without the line 'crashes up to'"],
  ])("refuses 'pick %s'", async (text, message) => {
    const client = await atDelivery();
    await expect(client.value(`pick ${text}`)).rejects.toThrow(message);
    expect((await client.ask('pmod/describeRun')).edits).toEqual([]);
  });
});

describe('crashes', () => {
  it('stops before a crash, says whom it reaches, and why the cell then does nothing', async () => {
    const client = await atEntry(wave(['crashes up to 1', 'pick step 2 cell 2: crash, to 3']));
    await stopAt(client, 'crash');
    expect((await client.go('continue')).text).toBe('σ2 crashes in step 2.');
    expect(await client.top()).toBe('σ2 · join · j=1 · crashes');
    expect((await client.see('This cell')).crashes).toBe('in step 2 · reaching σ3 · not reaching σ1');
    expect((await client.see('Why not')).join).toBe('would be applied: j=1, but the cell crashes');
    await client.go('next');
    expect(await client.see('Cells')).toEqual({ σ1: 's₁ m₃', σ2: 's₀ m₁ · crashed', σ3: 's₁ m₂ p₁' });
    expect(await client.value('why 2')).toContain('join   the cell crashed in step 2');
    for (const expression of ['#m_2@1', '#m_3@2', '#p_1@2'])
      expect((await client.go('pmod/whereFrom', { expression })).text).toMatch(/^There has never been any/);
    expect((await client.go('pmod/whereFrom', { expression: '#m_2@3' })).text).toMatch(/sent from σ2/);
  });

  it('lets a cell crash, or live', async () => {
    const client = await atEntry(wave(['crashes up to 1', 'pick step 2 cell 3: crash']));
    await expect(client.value('pick crash, to 1')).rejects.toThrow('σ1 sends nothing to σ1 in this step.');
    await client.go('next');
    await client.go('stepIn');
    const { alternatives } = await client.ask('pmod/alternatives');
    expect(alternatives.map(({ pick }) => pick)).toEqual(['crash', 'no crash']);
    expect(await client.value('pick no crash')).toBe('σ3 · join · j=1');
    await client.go('continue');
    expect(await client.value('count j: crashed@j')).toBe('0');

    await client.go('pmod/goToStep', { step: 0 });
    expect(await client.value('pick crash, to 3')).toBe('σ1 · start · crashes');
    await client.go('next');
    await expect(client.value('pick crash')).rejects.toThrow('No more cells may crash');
    await client.go('pmod/goToStep', { step: 0 });
    await client.go('continue');
    expect(await client.value('crashed@1 and #p_3@2 == 1 and messages == 5')).toBe('true');
  });
});
