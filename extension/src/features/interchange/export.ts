import { homedir } from 'node:os';
import { posix } from 'node:path';
import { commands, Uri, window, workspace, type QuickPickItem, type TextDocument } from 'vscode';
import {
  choicesFor,
  EXPORT_FORMATS,
  exportName,
  isOfRun,
  labelOf,
  needsModule,
} from '#api/interchange/choices';
import type { ExportChoice, Exported } from '#api/interchange/choices';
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
import type { Jobs } from './protocol';

/** A run is always the view's. A page is the editor's, and so is all else unless the view has the focus. */
function shownFor(choice: ExportChoice, view?: ShownRun): RunSnapshot | undefined {
  if (choice.what === 'page') return undefined;
  return isOfRun(choice) || view?.isActive ? view?.snapshot : undefined;
}

async function oneOf(names: readonly string[], noun: string): Promise<string | undefined> {
  return names.length === 1 ? names[0] : window.showQuickPick(names, { title: `Export which ${noun}?` });
}

function folderOf({ uri, isUntitled }: TextDocument): Uri {
  return isUntitled ? (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir())) : Uri.joinPath(uri, '..');
}

/** What sets the export apart from that of the editor's text. */
function descriptionOf(choice: ExportChoice, view?: ShownRun): string | undefined {
  const shown = shownFor(choice, view);
  if (!shown) return undefined;
  const { lastStep, seed, edits } = shown;
  const run = [
    choice.what === 'trace' && `to step ${grouped(lastStep)}`,
    seed !== undefined && `seed ${seed}`,
    edits.length > 0 && counted(edits.length, 'what-if edit'),
  ];
  return [...(isOfRun(choice) ? run : []), view?.isStale && 'before your edit'].filter(Boolean).join(', ');
}

async function chooseWhat(
  names: Jobs['names']['answer'],
  view?: ShownRun,
): Promise<ExportChoice | undefined> {
  const items = choicesFor(names)
    .filter(({ what }) => what !== 'drawing' || view?.snapshot)
    .map((choice): QuickPickItem & { choice: ExportChoice } => ({
      label: labelOf(choice),
      description: descriptionOf(choice, view),
      choice,
    }));
  return (await window.showQuickPick(items, { title: 'Export what?' }))?.choice;
}

async function namesIn(host: Host, document: TextDocument, shown?: RunSnapshot) {
  if (!shown) return askWorker(host, document, 'names', {});
  return {
    modules: shown.module === undefined ? [] : [shown.module],
    ruleSets: shown.ruleSets,
    stateless: [],
  };
}

/** `step` is that of a drawing. */
async function produce(
  host: Host,
  { document, view }: TargetModule,
  choice: Exclude<ExportChoice, { what: 'page' }>,
  request: ({ module: string } | { ruleSet: string }) & { shown?: RunSnapshot },
): Promise<Exported & { step?: number }> {
  if (choice.what === 'drawing') {
    const { svg, step, notes } = await (view as ShownRun).figure();
    return { text: svg, warning: notes.join(' '), step };
  }
  if (choice.what !== 'trace') return askWorker(host, document, 'export', { ...choice, ...request });
  return askWorker(host, document, 'trace', { format: choice.format, ...request, seed: request.shown?.seed });
}

async function save(document: TextDocument, { format }: ExportChoice, name: string, text: string) {
  const { title, extension } = EXPORT_FORMATS[format];
  const saved = await window.showSaveDialog({
    title: `Export ${title}`,
    defaultUri: Uri.joinPath(folderOf(document), name),
    filters: { [title]: [extension] },
  });
  if (saved) await workspace.fs.writeFile(saved, new TextEncoder().encode(text));
  return saved;
}

/** The page starts on the run that the run view shows. It is for a browser, so the editor does not open it. */
async function exportPage(
  host: Host,
  { document, module, seed }: TargetModule,
  choice: ExportChoice,
): Promise<void> {
  const { text } = await askWorker(host, document, 'page', { module, seed });
  const saved = await save(document, choice, `${posix.parse(document.uri.path).name}.html`, text);
  if (!saved) return;
  const message = `Saved ${posix.basename(saved.path)}. It opens in a browser, with nothing installed.`;
  void window.showInformationMessage(withoutLinks(message));
}

/** Asks what to export and where to, and opens the result. A run is exported as the run view shows it. */
export async function exportDocument(host: Host, file?: unknown, moduleName?: unknown): Promise<void> {
  const target = await targetModule(file, moduleName);
  const { document, module, view } = target;
  const offered = await namesIn(host, document, view?.snapshot);
  const isStateless = offered.stateless.some((name) => name === module);
  const choice = await chooseWhat(isStateless ? { ...offered, ruleSets: [] } : offered, view);
  if (!choice) return;
  if (choice.what === 'page') return exportPage(host, target, choice);
  const shown = shownFor(choice, view);
  const age = shown && view?.isStale && 'This is of the text before your edit, as the run view is.';
  const { modules, ruleSets, stateless } = view ? await namesIn(host, document, shown) : offered;
  const isModule = needsModule(choice) || typeof moduleName === 'string' || ruleSets.length === 0;
  const name = isModule
    ? (shown?.module ?? module ?? (await oneOf(modules, 'module')))
    : await oneOf(choice.what === 'rules' ? [...ruleSets, ...stateless] : ruleSets, 'rule set');
  if (name === undefined) return;

  const subject = isModule ? { module: name } : { ruleSet: name };
  const { text, warning, step } = await produce(host, target, choice, { ...subject, shown });
  const saved = await save(document, choice, exportName(choice, name, { seed: shown?.seed, step }), text);
  if (!saved) return;
  const warnings = [age, warning].filter(Boolean);
  if (warnings.length > 0) void window.showWarningMessage(withoutLinks(warnings.join(' ')));
  await commands.executeCommand('vscode.open', saved, { preview: false, viewColumn: textColumn(saved) });
}
