// Verifies one check or module, on threads of its own.
import { parentPort, workerData } from 'node:worker_threads';
import { OpenedFile } from '#api/file';
import { importingText } from '#api/node/importing-text';
import { pathFrom } from '#api/node/paths';
import { startPool } from '#api/node/pool';
import type { RunFile } from '#api/node/save-run';
import type { VerifyProgress } from '#api/shapes/verify';
import { costPlot } from '#api/verify/cost-report';
import { foundRunsOf, placed } from '#api/verify/report';
import type { Report } from '#api/verify/report';
import { caseLine, coverageLines, textReport } from '#api/verify/text-report';
import { verifyFile } from '#api/verify/verify-file';
import { rivalName } from '#engine/driver/parting';
import { UserError } from '#engine/model/user-error';
import type { Counterexample } from '#engine/verify/counterexample/counterexample';
import { resultText } from '#engine/verify/counterexample/not-confluent';
import { rulesOf } from '#engine/verify/runs/coverage';
import { errorsOf, urisOf } from '#language';
import type { Loaded } from '#language';
import { loadFile, sourceUriOf } from '#language/node';
import type { Complaint, Finished, Refused, Rival, VerificationEvent, VerificationRequest } from './events';

const LONGEST_IN_TITLE = 24;

const { uri, check, overlays, folder, home } = workerData as VerificationRequest;
const send = (event: VerificationEvent): void => parentPort?.postMessage(event);
const cancellation = new AbortController();
parentPort?.once('message', () => cancellation.abort());

void verify().then(send, (error: unknown) => {
  if (!(error instanceof UserError)) throw error;
  send(refused([error]));
});

async function verify(): Promise<Finished | Refused> {
  const loaded = await loadFile(uri, { overlays });
  const errors = errorsOf(loaded);
  if (errors.length > 0) return refused(errors);
  const file = new OpenedFile(loaded, (source) => pathFrom(home, source));
  const onProgress = ({ message }: VerifyProgress): void => send({ kind: 'progress', text: message });
  for await (const outcome of verifyFile(file, { check, signal: cancellation.signal, onProgress }, startPool))
    return 'reason' in outcome ? refused([outcome]) : finished(outcome, loaded);
  throw new Error(`Nothing came of ${check}.`);
}

function refused(complaints: readonly Complaint[]): Refused {
  return { kind: 'refused', complaints: complaints.map(({ message, source }) => ({ message, source })) };
}

function finished(report: Report, loaded: Loaded): Finished {
  const neverFired = new Set(report.neverFired);
  const stems = foundRunsOf(report);
  const saved = overlays.some((overlay) => sourceUriOf(loaded, overlay.uri)) ? [] : loaded.files;
  const fileOf = (run: Counterexample): RunFile => ({
    folder,
    stem: stems.get(run) ?? check,
    text: importingText(report, run, folder, saved),
  });
  return {
    kind: 'finished',
    verdict: report.verdict,
    report: [
      ...report.warnings.map((it) => `warning: ${placed(it, report.nameOf)}`),
      textReport(report),
    ].join('\n'),
    complaint: complaintOf(report),
    counterexample: report.failure && fileOf(report.failure.smallest),
    rivals: rivalsOf(report),
    witnesses: report.witnesses.map((run) => ({
      file: fileOf(run),
      message: run.message,
      source: run.source,
    })),
    costPlot: report.longestRuns.length > 1 ? costPlot([report]) : undefined,
    dataFiles: urisOf(loaded).filter((uri) => !loaded.sources.has(uri)),
    isVacuous: report.verdict === 'holds' && report.unseenPremises.length > 0,
    rules: rulesOf(report.system).flatMap((rule) =>
      rule.source ? [{ source: rule.source, fired: !neverFired.has(rule) }] : [],
    ),
  };
}

/** Long results that are cut short may look alike, so those runs are called as the message calls them. */
function rivalsOf({ system, failure }: Report): Rival[] | undefined {
  const name = `${system.name}Counterexample`;
  const results = failure?.smallest.confluence?.runs?.map(({ result }) => resultText(result));
  const areShort = results?.every(({ length }) => length <= LONGEST_IN_TITLE);
  return results?.map((result, at) => ({
    module: at === 0 ? name : rivalName(name),
    title: areShort ? `the Run to ${result}` : `the ${at === 0 ? 'First' : 'Second'} Run`,
  }));
}

function complaintOf(report: Report): Complaint | undefined {
  if (report.verdict === 'undecided') return { message: `Undecided. ${coverageLines(report).join('\n')}` };
  if (!report.failure) return undefined;
  const { message, source } = report.failure.smallest;
  return { message: [message, caseLine(report)].filter(Boolean).join('\n'), source };
}
