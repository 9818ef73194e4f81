import { InvalidArgumentError, Option } from 'commander';
import { grouped } from '#engine/text/words';

export function wholeNumber(least = 0): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(
      `It must be a whole number from ${least} to ${grouped(Number.MAX_SAFE_INTEGER)}.`,
    );
  };
}

/** The first format is the default. */
export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'the form of the result').choices(formats).default(formats[0]);
}
