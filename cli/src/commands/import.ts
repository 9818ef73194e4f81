import { basename, dirname, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { isName } from '#engine/notation/source';
import { formatText } from '#language';
import { includeBeside, readLatex } from '../import/latex-files';
import { encodingOption } from '../support/encoding-option';
import { EXIT } from '../support/exit';
import { tell } from '../support/output';
import { outOption, writeResult } from '../support/result';

export const command = new Command('import')
  .description('print the rules of a LaTeX file as rule sets')
  .argument('<file>', 'a .tex file, or - for standard input')
  .option(
    '--name <name>',
    "the first rule set's name (default: from its caption, or the file's)",
    ruleSetName,
  )
  .addOption(encodingOption("the files' encoding if it is not UTF-8"))
  .addOption(outOption())
  .action(
    async (path: string, { name, encoding, out }: { name?: string; encoding?: string; out?: string }) => {
      const { importLatex, importSummary } = await import('#formats/latex/import/import-latex');
      const [include, inputs] = [includeBeside(path, encoding), [path]];
      const imported = importLatex(await readLatex(path, encoding), {
        name,
        defaultName: name ?? nameFrom(path),
        include(file) {
          inputs.push(resolve(dirname(path), file));
          return include(file);
        },
      });
      if (imported.rules > 0 || out === undefined)
        await writeResult([formatText(imported.source)], out, inputs);
      for (const { kind, file, line, message } of imported.remarks) {
        if (kind !== 'prose')
          tell(`${file}:${line}: ${kind === 'unread' ? 'not read' : 'check'}: ${message}`);
      }
      tell(importSummary(imported));
      if (imported.rules === 0) process.exitCode = EXIT.failed;
    },
  );

function ruleSetName(text: string): string {
  if (isName(text)) return text;
  throw new InvalidArgumentError('It must be a letter, then letters and digits, and no keyword.');
}

/** `DisjointPaths` from `disjoint-paths.tex`. */
function nameFrom(path: string): string | undefined {
  const words =
    basename(path)
      .normalize()
      .replace(/\.\w*$/, '')
      .match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  return isName(name) ? name : undefined;
}
