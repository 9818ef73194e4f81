import { didYouMean } from '#engine/text/suggest';

export type Expectation = readonly [what: string, fits: (value: unknown) => boolean];

export const wholeFrom = (least: number): Expectation => [
  `a whole number, from ${least}`,
  (value) => Number.isSafeInteger(value) && (value as number) >= least,
];

export const SECONDS: Expectation = ['a number above 0', (value) => typeof value === 'number' && value > 0];

export const WATCHING: Record<'signal' | 'onProgress', Expectation> = {
  signal: ['an AbortSignal', (value) => value instanceof AbortSignal],
  onProgress: ['a function', (value) => typeof value === 'function'],
};

/** A misspelled `maxSteps` would otherwise be a run without end, and a misspelled `rules` a proof of other rules. */
export function checkOptions<Options>(options: Options, expected: Record<keyof Options, Expectation>): void {
  if (typeof options !== 'object' || options === null) throw new TypeError('The options must be an object.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(expected, name))
      throw new TypeError(`There is no option '${name}'.${didYouMean(name, Object.keys(expected))}`);
    const [what, fits] = expected[name as keyof Options];
    if (value !== undefined && !fits(value)) throw new TypeError(`The option '${name}' must be ${what}.`);
  }
}
