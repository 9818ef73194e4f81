import { join } from 'node:path';
import { loadFile } from '#language/node';
import { readGraph } from '#formats/graphs/read';
import { ruleSetFor } from '#engine/paths/question';
import { searchFor } from '#engine/paths/search';

const files = new Map();

/** A file of samples/disjoint-paths and all that it imports. */
async function ruleSetsOf(file) {
  if (!files.has(file)) {
    const loaded = await loadFile(join(import.meta.dirname, '../../..', file));
    files.set(
      file,
      loaded.files.flatMap(({ ruleSets }) => ruleSets),
    );
  }
  return files.get(file);
}

/** `name` puts another rule set in place of the question's own. */
export async function searchIn(graph, question, name = ruleSetFor(question).name) {
  const ruleSets = await ruleSetsOf(ruleSetFor(question).file);
  const read = typeof graph === 'string' ? await readGraph(graph, 'graph.txt') : graph;
  return searchFor(
    question,
    read,
    ruleSets.find((ruleSet) => ruleSet.name === name),
  );
}
