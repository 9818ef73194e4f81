import { Command, Option } from 'commander';
import type { ExportRequest } from '#formats/export-model';
import { WrongCall } from '../support/exit';
import { loadWithoutErrors } from '../support/input';
import { inputsOf, outOption, writeResult } from '../support/result';

interface Options {
  what?: ExportRequest['what'];
  format?: 'latex' | 'dot' | 'svg' | 'html';
  module?: string;
  ruleset?: string;
  fullRules?: boolean;
  out?: string;
}

export const command = new Command('export')
  .description('print rules as LaTeX, the structure or the states as DOT or SVG, or a page as HTML')
  .argument('<file>', 'a .pmod file')
  .addOption(
    new Option('--what <what>', 'what to print (default: rules, or the structure for dot and svg)').choices([
      'rules',
      'structure',
      'states',
    ]),
  )
  .addOption(
    new Option(
      '--format <format>',
      'latex for rules; dot (the default) or svg for the others; html for a page that runs the file',
    ).choices(['latex', 'dot', 'svg', 'html']),
  )
  .option('--module <name>', "the module (default: the file's first)")
  .addOption(new Option('--ruleset <name>', "the rule set (default: the module's)").conflicts('module'))
  .option('--full-rules', 'write the rules on a state diagram out, in place of their labels')
  .addOption(outOption())
  .action(async (file: string, options: Options) => {
    if (options.format === 'html') return exportPage(file, options);
    const request = requestFrom(options);
    const { exportModel } = await import('#formats/export-model');
    const loaded = await loadWithoutErrors(file);
    await writeResult(exportModel(loaded, request), options.out, inputsOf(loaded));
  });

async function exportPage(file: string, { what, ruleset, fullRules, module, out }: Options): Promise<void> {
  if (what !== undefined || ruleset !== undefined || fullRules)
    throw new WrongCall('A page holds the whole file, so it takes no --what, --ruleset or --full-rules.');
  const { pageOf } = await import('#api/node/page');
  const loaded = await loadWithoutErrors(file);
  await writeResult([await pageOf(loaded, { module })], out, inputsOf(loaded));
}

function requestFrom({ format, module, ruleset, fullRules, ...options }: Options): ExportRequest {
  const isFigure = format === 'dot' || format === 'svg';
  const what = options.what ?? (isFigure ? 'structure' : 'rules');
  if (what === 'rules' && isFigure) throw new WrongCall(`Rules are exported as latex, not as ${format}.`);
  if (what !== 'rules' && format === 'latex')
    throw new WrongCall(`--what ${what} is exported as dot or svg, not as latex.`);
  if (what === 'structure' && ruleset !== undefined)
    throw new WrongCall('A rule set has no structure. Name a module with --module, or add --what states.');
  if (what !== 'states' && fullRules) throw new WrongCall('--full-rules is for --what states.');
  return { what, format, module, ruleSet: ruleset, fullRules };
}
