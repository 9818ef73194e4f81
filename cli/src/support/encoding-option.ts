import { InvalidArgumentError, Option } from 'commander';
import { unknownEncoding } from '#formats/decode';

export function encodingOption(description: string): Option {
  return new Option('--encoding <name>', `${description}, such as windows-1252`).argParser((name) => {
    const unknown = unknownEncoding(name);
    if (unknown) throw new InvalidArgumentError(unknown);
    return name;
  });
}
