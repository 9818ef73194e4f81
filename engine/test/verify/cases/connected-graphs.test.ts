import { describe, expect, test } from 'vitest';
import { connectedGraphs, orientations } from '#engine/verify/cases/connected-graphs';

const graphs = [...connectedGraphs(7)];
const bySize = (most, value) =>
  Array.from({ length: most }, (_, at) =>
    graphs.filter(({ size }) => size === at + 1).reduce((sum, graph) => sum + value(graph), 0),
  );
const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));

describe('connected graphs', () => {
  test('are as many as there are up to isomorphism', () => {
    expect(bySize(7, () => 1)).toEqual([1, 1, 2, 6, 21, 112, 853]);
  });

  test('stand, with their automorphisms, for every labelled connected graph', () => {
    const labellings = ({ size, automorphisms }) => factorial(size) / automorphisms.length;
    expect(bySize(7, labellings)).toEqual([1, 1, 4, 38, 728, 26704, 1866256]);
  });

  test('come by size, and then by number of edges', () => {
    const ranks = graphs.map(({ size, edges }) => 100 * size + edges.length);
    expect(ranks).toEqual(ranks.toSorted((a, b) => a - b));
  });

  test('have as many orientations as there are up to isomorphism', () => {
    expect(bySize(5, (graph) => [...orientations(graph)].length)).toEqual([1, 1, 5, 34, 535]);
  });
});
