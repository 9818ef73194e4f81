import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UserError } from '#engine/model/user-error';
import { HANDLERS } from '#language-server/server/features/handlers';
import { project, SAMPLES, show } from './samples';

const METHODS = [...HANDLERS.keys()].filter(
  (method) => method.includes('/') && method !== 'workspace/symbol',
);
const KEYS = [
  '',
  ' ',
  '\n',
  '(',
  ')',
  '{',
  '}',
  '_',
  '^',
  '!',
  '|',
  '@',
  '#',
  ',',
  ':',
  'X',
  '1',
  ' each ',
  ' up ',
];

it('no request fails inside on a sample that is cut short or mistyped', async () => {
  const edits = fc.tuple(
    fc.constantFrom(...SAMPLES),
    fc.nat(),
    fc.constantFrom(0, 0, 1, 3, Infinity),
    fc.constantFrom(...KEYS),
  );
  const property = fc.asyncProperty(fc.noBias(edits), async ([sample, place, removed, key]) => {
    const text = sample.text.replace(/ *\/\/.*/g, '');
    const at = place % text.length;
    const { syntax } = await show(sample.uri, text.slice(0, at) + key + text.slice(at + removed));
    const position = syntax.positionAt(at + key.length);
    const params = {
      textDocument: { uri: sample.uri },
      position,
      range: { start: position, end: position },
      context: {},
      newName: 'Z9',
      files: [{ oldUri: sample.uri, newUri: `${sample.uri}/moved.pmod` }],
    };
    for (const method of METHODS)
      await HANDLERS.get(method)(project, params).catch((error) =>
        expect(error, `${method} ${error.stack}`).toBeInstanceOf(UserError),
      );
    await show(sample.uri, sample.text);
  });
  await fc.assert(property, { seed: 1, numRuns: 600, endOnFailure: true });
}, 600_000);
