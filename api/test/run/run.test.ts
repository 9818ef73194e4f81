import { expect, test } from 'vitest';
import { OpenedFile } from '#api/file';
import { run, steps } from '#api/run/run';
import { loadText } from '#language';

const fileWith = async (body) =>
  new OpenedFile(await loadText(`module M { states s0; objects a, b\n${body}\n}`), () => 'm.pmod');
const ENDLESS = 'cells 1; s0 a ->min s0 a b; cell 1: s0 a';

test('an endless run lets timers fire, tells of its progress, and can be cancelled', async () => {
  const [controller, told] = [new AbortController(), []];
  const onProgress = (progress) => {
    told.push(progress);
    setTimeout(() => controller.abort());
  };
  const result = await run(await fileWith(ENDLESS), { signal: controller.signal, onProgress });
  expect(result).toMatchObject({ interrupted: true, halted: false, ...told.at(-1) });
  expect(result.cells[1].objects.b).toBe(result.steps);
});

test('a signal that has fired leaves the run at step 0', async () => {
  const result = await run(await fileWith(ENDLESS), { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ interrupted: true, steps: 0 });
});

test('steps are worked out as they are asked for, and end with the summary', async () => {
  const file = await fileWith(ENDLESS);
  const [, , third] = steps(file);
  expect(third).toEqual({ 1: { state: 's0', objects: { a: 1, b: 2 } } });
  const short = steps(file, { maxSteps: 0 });
  short.next();
  expect(short.next()).toMatchObject({ done: true, value: { steps: 0, halted: false } });
});

test('`failure` is the first of the properties that fail in one step', async () => {
  const { failure, failures } = await run(await fileWith(`${ENDLESS}; always x: #b == 0; always y: #b < 1`));
  expect([failure.property, failures.map(({ property }) => property)]).toEqual(['x', ['x', 'y']]);
});

test.each([
  [{ seed: -1 }, "The option 'seed' must be a whole number, from 0."],
  [{ maxSteps: '5' }, "The option 'maxSteps' must be a whole number"],
  [{ maxstep: 5 }, /There is no option 'maxstep'.*maxSteps/],
  [{ signal: new AbortController() }, 'must be an AbortSignal'],
  [{ module: 'N' }, "has no module 'N'"],
  ['M', 'The options must be an object.'],
])('the options %j are refused at once', async (options, message) => {
  const file = await fileWith(ENDLESS);
  await expect(run(file, options)).rejects.toThrow(message);
  expect(() => steps(file, options)).toThrow(message);
});

test('a file with errors is not run', async () => {
  const diagnostics = expect.arrayContaining([expect.objectContaining({ code: 'unknown-object' })]);
  await expect(run(await fileWith('cells 1; cell 1: s0 z'))).rejects.toMatchObject({ diagnostics });
});
