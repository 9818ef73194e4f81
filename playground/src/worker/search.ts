// Verify and Results.
import { OpenedFile } from '#api/file';
import type { ProjectFile } from '#api/interchange/project';
import { loadFirst, pathOf } from '#api/interchange/project-files';
import { resultsText } from '#api/results/report';
import { resultsOf, systemsIn } from '#api/results/results';
import type { VerifyProgress } from '#api/shapes/verify';
import { callingThread } from '#api/verify/crew';
import { importPathsBy } from '#api/verify/import-paths';
import { foundRunsOf, placed, runText } from '#api/verify/report';
import type { Report } from '#api/verify/report';
import { textReport } from '#api/verify/text-report';
import { verifyFile } from '#api/verify/verify-file';
import { UserError } from '#engine/model/user-error';
import { counted, grouped } from '#engine/text/words';
import { errorsOf } from '#language';
import type { Finding, SearchNews } from './jobs';

const MAX_LINES = 1000;

type Tell = (news: SearchNews) => void;

export async function withoutErrors(files: readonly ProjectFile[]): Promise<OpenedFile> {
  const loaded = await loadFirst(files);
  const errors = errorsOf(loaded);
  if (errors.length === 0) return new OpenedFile(loaded, pathOf);
  throw new UserError(`Fix ${counted(errors.length, 'error')} first. ${placed(errors[0], pathOf)}`);
}

/** Any further message to the worker cancels its search. */
function watching(tell: Tell) {
  const control = new AbortController();
  onmessage = () => control.abort();
  const onProgress = ({ name, message }: VerifyProgress) => tell({ progress: `${name}: ${message}` });
  return { signal: control.signal, onProgress };
}

/** The failure comes first. The runs import the user's rules if they can, so that marks and links lead there. */
function runsOf(report: Report, { loaded }: OpenedFile, files: readonly ProjectFile[]): Finding['runs'] {
  const importPath = importPathsBy(report.system, loaded.files, pathOf);
  const runs = [...foundRunsOf(report)].filter(([run]) => run !== report.failure?.claimed);
  return runs.reverse().map(([run, name]) => {
    const isFailure = run === report.failure?.smallest;
    let path = isFailure ? `${name}-counterexample.pmod` : `${name}.pmod`;
    while (files.some((file) => file.path === path)) path = `new-${path}`;
    const title = isFailure ? 'Show the counterexample' : `Show ${name}`;
    return { title, file: { path, text: runText(report, run, importPath) } };
  });
}

export async function verify(files: readonly ProjectFile[], tell: Tell): Promise<undefined> {
  const file = await withoutErrors(files);
  for await (const outcome of verifyFile(file, watching(tell), callingThread)) {
    const text = textReport(outcome);
    if ('reason' in outcome) tell({ text, runs: [] });
    else {
      const warnings = outcome.warnings.map((warning) => `  warning: ${placed(warning, pathOf)}\n`);
      tell({ verdict: outcome.verdict, text: text + warnings.join(''), runs: runsOf(outcome, file, files) });
    }
  }
}

export async function listResults(files: readonly ProjectFile[], tell: Tell): Promise<undefined> {
  const systems = systemsIn(await withoutErrors(files), {});
  for await (const found of resultsOf(systems, watching(tell), callingThread)) {
    const lines = [...resultsText(found)];
    // The last line says whether the list is complete.
    const left = lines.splice(MAX_LINES, lines.length - MAX_LINES - 1).length;
    if (left > 0) lines.splice(-1, 0, `  … and ${grouped(left)} more lines, which 'pmod results' prints.\n`);
    const errors = found.cases.flatMap(({ error }) => (error ? `  ${placed(error, pathOf)}\n` : []));
    tell({ text: [...lines, ...errors.slice(0, 1)].join(''), runs: [] });
  }
}
