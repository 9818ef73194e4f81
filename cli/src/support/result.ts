import { Option } from 'commander';
import type { Loaded } from '#language';
import { fileIdentity } from '#language/node';
import { WrongCall } from './exit';
import { print } from './output';
import type { Pieces } from './replace-file';

export const outOption = (): Option => new Option('--out <file>', 'write the result to this file, as UTF-8');

/** The file, and the imports and graph files that it was read with. */
export const inputsOf = ({ files }: Loaded): string[] =>
  files.flatMap((file) => [file.uri, ...file.links.map(({ uri }) => uri)]);

/** Prints a command's result, or writes it to the `--out` file. `inputs` are paths or URIs. */
export async function writeResult(
  pieces: Pieces,
  out: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  if (out === undefined) {
    for await (const piece of pieces) await print(piece);
  } else if (inputs.map(fileIdentity).includes(fileIdentity(out))) {
    throw new WrongCall(`--out would overwrite '${out}', which the command reads. Name another file.`);
  } else {
    await (await import('./replace-file')).replaceFile(out, pieces);
  }
}
