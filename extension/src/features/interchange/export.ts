import { homedir } from 'node:os';
import { commands, Uri, window, workspace, type QuickPickItem, type TextDocument } from 'vscode';
import { UserError } from '#engine/model/user-error';
import { counted, grouped } from '#engine/text/words';
import {
  targetModule,
  textColumn,
  withoutLinks,
  type Host,
  type ShownRun,
  type TargetModule,
} from '../../host';
import type { RunSnapshot } from '../../host/run-snapshot';
import { askWorker } from './ask';
import type { Exported, TraceFormat } from './protocol';

const FORMATS = {
  latex: { title: 'LaTeX', extension: 'tex' },
  csv: { title: 'CSV', extension: 'csv' },
  markdown: { title: 'Markdown', extension: 'md' },
  svg: { title: 'SVG', extension: 'svg' },
  dot: { title: 'DOT', extension: 'dot' },
};

type Choice = { readonly title: string } & (
  | { readonly what: 'drawing'; readonly format: 'svg' }
  | { readonly what: 'trace'; readonly format: TraceFormat }
  | {
      readonly what: 'rules' | 'structure' | 'states';
      readonly format: keyof typeof FORMATS;
      readonly fullRules?: true;
    }
);

const CHOICES: readonly Choice[] = [
  { title: 'Drawing in the run view', what: 'drawing', format: 'svg' },
  { title: 'Rules', what: 'rules', format: 'latex' },
  ...(['latex', 'csv', 'markdown'] as const).map((format) => ({
    title: 'Trace',
    what: 'trace' as const,
    format,
  })),
  ...(['svg', 'dot'] as const).flatMap((format): Choice[] => [
    { title: 'Structure', what: 'structure', format },
    { title: 'State diagram', what: 'states', format },
    { title: 'State diagram with its rules in full', what: 'states', format, fullRules: true },
  ]),
];

const isRun = ({ what }: Choice): boolean => what === 'trace' || what === 'drawing';
const needsModule = ({ what }: Choice): boolean => what !== 'rules' && what !== 'states';

/** A run is always the view's. All else is the view's if that has the focus, and otherwise the editor's. */
function shownFor(choice: Choice, view?: ShownRun): RunSnapshot | undefined {
  return isRun(choice) || view?.isActive ? view?.snapshot : undefined;
}

async function oneOf(names: readonly string[], noun: string): Promise<string | undefined> {
  return names.length === 1 ? names[0] : window.showQuickPick(names, { title: `Export which ${noun}?` });
}

function folderOf({ uri, isUntitled }: TextDocument): Uri {
  return isUntitled ? (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir())) : Uri.joinPath(uri, '..');
}

/** What sets the export apart from that of the editor's text. */
function descriptionOf(choice: Choice, view?: ShownRun): string | undefined {
  const shown = shownFor(choice, view);
  if (!shown) return undefined;
  const { lastStep, seed, edits } = shown;
  const run = [
    choice.what === 'trace' && `to step ${grouped(lastStep)}`,
    seed !== undefined && `seed ${seed}`,
    edits.length > 0 && counted(edits.length, 'what-if edit'),
  ];
  return [...(isRun(choice) ? run : []), view?.isStale && 'before your edit'].filter(Boolean).join(', ');
}

async function chooseWhat(hasModules: boolean, view?: ShownRun): Promise<Choice | undefined> {
  const items = CHOICES.filter((choice) => hasModules || !needsModule(choice))
    .filter(({ what }) => what !== 'drawing' || view?.snapshot)
    .map((choice): QuickPickItem & { choice: Choice } => ({
      label: `${choice.title} as ${FORMATS[choice.format].title}`,
      description: descriptionOf(choice, view),
      choice,
    }));
  return (await window.showQuickPick(items, { title: 'Export what?' }))?.choice;
}

async function namesIn(host: Host, document: TextDocument, shown?: RunSnapshot) {
  if (!shown) return askWorker(host, document, 'names', {});
  return { modules: shown.module === undefined ? [] : [shown.module], ruleSets: shown.ruleSets };
}

/** `suffix` is for the file's name. */
async function produce(
  host: Host,
  { document, view }: TargetModule,
  choice: Choice,
  request: ({ module: string } | { ruleSet: string }) & { shown?: RunSnapshot },
): Promise<Exported & { suffix: string }> {
  const seed = request.shown?.seed;
  const seeded = seed === undefined ? '' : `-seed-${seed}`;
  if (choice.what === 'drawing') {
    const { svg, step, notes } = await (view as ShownRun).figure();
    return { text: svg, warning: notes.join(' '), suffix: `step-${step}${seeded}` };
  }
  if (choice.what !== 'trace')
    return { ...(await askWorker(host, document, 'export', { ...choice, ...request })), suffix: choice.what };
  const run = { format: choice.format, ...request, seed };
  return { ...(await askWorker(host, document, 'trace', run)), suffix: `trace${seeded}` };
}

/** Asks what to export and where to, and opens the result. A run is exported as the run view shows it. */
export async function exportDocument(host: Host, file?: unknown, moduleName?: unknown): Promise<void> {
  const target = await targetModule(file, moduleName);
  const { document, module, view } = target;
  const offered = await namesIn(host, document, view?.snapshot);
  if (offered.ruleSets.length === 0) throw new UserError('The file has no rule set and no module to export.');
  const choice = await chooseWhat(offered.modules.length > 0, view);
  if (!choice) return;
  const shown = shownFor(choice, view);
  const age = shown && view?.isStale && 'This is of the text before your edit, as the run view is.';
  const { modules, ruleSets } = view ? await namesIn(host, document, shown) : offered;
  const isModule = needsModule(choice) || typeof moduleName === 'string';
  const name = isModule
    ? (shown?.module ?? module ?? (await oneOf(modules, 'module')))
    : await oneOf(ruleSets, 'rule set');
  if (name === undefined) return;

  const subject = isModule ? { module: name } : { ruleSet: name };
  const { text, warning, suffix } = await produce(host, target, choice, { ...subject, shown });
  const { title, extension } = FORMATS[choice.format];
  const saved = await window.showSaveDialog({
    title: `Export ${name}`,
    defaultUri: Uri.joinPath(folderOf(document), `${name}-${suffix}.${extension}`),
    filters: { [title]: [extension] },
  });
  if (!saved) return;
  await workspace.fs.writeFile(saved, new TextEncoder().encode(text));
  const warnings = [age, warning].filter(Boolean);
  if (warnings.length > 0) void window.showWarningMessage(withoutLinks(warnings.join(' ')));
  await commands.executeCommand('vscode.open', saved, { preview: false, viewColumn: textColumn(saved) });
}
