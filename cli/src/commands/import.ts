import { basename, dirname, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { LIMITS } from '#engine/model/limits';
import { UserError } from '#engine/model/user-error';
import { isName } from '#engine/notation/source';
import { blockNameFor } from '#formats/block-name';
import { LATEX_LIMITS } from '#formats/latex/import/tex/limits';
import type { LatexFile } from '#formats/latex/import/tex/tokens';
import { formatText } from '#language';
import { includeBeside, readText } from '../import/latex-files';
import { encodingOption } from '../support/encoding-option';
import { EXIT } from '../support/exit';
import { tell } from '../support/output';
import { outOption, writeResult } from '../support/result';

interface Options {
  readonly name?: string;
  readonly encoding?: string;
  readonly out?: string;
}

export const command = new Command('import')
  .description("print the rules of a LaTeX file as rule sets, or WebSnapse's file as a module")
  .argument('<file>', "a .tex file, WebSnapse's .json or .xmp, or - for standard input")
  .option(
    '--name <name>',
    "the name of the first rule set or of the module (default: from its caption, or the file's)",
    ruleSetName,
  )
  .addOption(encodingOption("the files' encoding if it is not UTF-8"))
  .addOption(outOption())
  .action(importFile);

async function importFile(path: string, options: Options): Promise<void> {
  const limit = sourceKindOf(path) === 'websnapse' ? LIMITS.sourceBytes : LATEX_LIMITS.bytes;
  const file = await readText(path, limit, options.encoding);
  const kind = sourceKindOf(path, file.text);
  if (kind === 'latex') return importRules(path, file, options);
  if (kind !== 'websnapse')
    throw new UserError(
      `${file.name} is a file of ${kind}, which pmod cannot import. It imports LaTeX, and WebSnapse's JSON and XML.`,
    );
  const { importWebSnapse } = await import('#formats/websnapse/import-websnapse');
  const { source, summary } = importWebSnapse(file, options.name ?? blockNameFor(basename(path)));
  await writeResult([formatText(source)], options.out, [path]);
  tell(summary);
}

async function importRules(path: string, main: LatexFile, { name, encoding, out }: Options): Promise<void> {
  const { importLatex, importSummary } = await import('#formats/latex/import/import-latex');
  const [include, inputs] = [includeBeside(path, encoding), [path]];
  const imported = importLatex(main, {
    name,
    defaultName: name ?? blockNameFor(basename(path)),
    include(file) {
      inputs.push(resolve(dirname(path), file));
      return include(file);
    },
  });
  if (imported.rules > 0 || out === undefined) await writeResult([formatText(imported.source)], out, inputs);
  for (const { kind, file, line, message } of imported.remarks) {
    if (kind !== 'prose') tell(`${file}:${line}: ${kind === 'unread' ? 'not read' : 'check'}: ${message}`);
  }
  tell(importSummary(imported));
  if (imported.rules === 0) process.exitCode = EXIT.failed;
}

/** By its name, or else by how it starts. */
function sourceKindOf(path: string, text = ''): 'latex' | 'websnapse' | 'P-Lingua' | 'YAML' {
  if (/\.tex$/i.test(path)) return 'latex';
  if (/\.pli$/i.test(path) || /^[ \t]*@model\s*</m.test(text)) return 'P-Lingua';
  if (/\.ya?ml$/i.test(path)) return 'YAML';
  return /\.(json|xmp|xml)$/i.test(path) || /^\s*(\{\s*"|<\?xml|<content)/.test(text) ? 'websnapse' : 'latex';
}

function ruleSetName(text: string): string {
  if (isName(text)) return text;
  throw new InvalidArgumentError('It must be a letter, then letters and digits, and no keyword.');
}
