import { expect, test } from 'vitest';
import { Random } from '#engine/random';
import { Bags } from '#engine/run/bags';

test('bags behave as ordered multisets through growth, reuse and restore', () => {
  const random = new Random(5);
  let bags = new Bags(3);
  const models = [new Map(), new Map(), new Map()];
  for (let round = 0; round < 20_000; round++) {
    const [bag, key] = [random.below(3), random.below(300) * 2 ** 33];
    const model = models[bag];
    const held = model.get(key) ?? 0;
    const change = held > 0 && random.below(3) > 0 ? -1 - random.below(held) : 1 + random.below(2);
    if (change > 0) bags.add(bag, key, change);
    else bags.remove(bag, key, -change);
    if (held + change > 0) model.set(key, held + change);
    else model.delete(key);
    if (round % 100 > 0) continue;
    const saved = bags.save();
    bags = new Bags(3);
    bags.restore(saved);
    const entries = [];
    bags.forEach(bag, (...entry) => entries.push(entry));
    expect(entries).toEqual([...model].sort(([a], [b]) => a - b));
    expect(bags.seek(bag, key + 1, Infinity)).toBe(entries.find(([other]) => other > key)?.[0] ?? Infinity);
  }
});

test('a bag that is cleared and filled again stays shallow', () => {
  const bags = new Bags(1);
  let count = 0;
  for (let round = 0; round < 3; round++) {
    bags.clear(0);
    for (let key = 0; key < 50_000; key++) bags.add(0, key, 1);
    bags.forEach(0, () => count++);
  }
  expect(count).toBe(150_000);
});
