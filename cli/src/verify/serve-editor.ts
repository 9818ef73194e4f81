// `pmod verify --editor`, which the extension starts. The first line of input lists the unsaved texts, and the end
// of input cancels, so that no search outlives its editor. Each line of output is an event.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { UserError } from '#engine/model/user-error';
import { rulesOf } from '#engine/verify/runs/coverage';
import type { Complaint, Finished, VerificationEvent } from '#engine/verify/events';
import { errorsOf } from '#language';
import { loadFile, toUri } from '#language/node';
import { caseLine, coverageLines, textReport } from './text-report';
import { verifyFile } from './verify-file';
import type { VerifyOptions } from './verify-file';
import type { SystemReport } from './verify-system';

const send = (event: VerificationEvent): void => void process.stdout.write(`${JSON.stringify(event)}\n`);

export async function serveEditor(file: string, options: VerifyOptions): Promise<void> {
  const cancellation = new AbortController();
  const input = createInterface({ input: process.stdin }).once('close', () => cancellation.abort());
  try {
    const [line] = (await once(input, 'line')) as [string];
    const overlays = JSON.parse(line) as { uri: string; text: string }[];
    const loaded = await loadFile(file, { overlays, warnings: false });
    const complaints = errorsOf(loaded).map(({ message, source }) => ({ message, source }));
    if (complaints.length > 0) return send({ kind: 'refused', complaints });
    const reports = verifyFile(loaded, options, {
      isSaved: !overlays.some(({ uri }) => loaded.sources.has(toUri(uri))),
      writesFiles: false,
      interrupted: cancellation.signal,
      showProgress: (_, text) => send({ kind: 'progress', text }),
    });
    for await (const report of reports) send(finished(report));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    send({ kind: 'refused', complaints: [{ message: error.message, source: error.source }] });
  } finally {
    process.stdin.destroy();
  }
}

function finished(report: SystemReport): Finished {
  const neverFired = new Set(report.neverFired);
  return {
    kind: 'finished',
    verdict: report.verdict,
    report: textReport({
      ...report,
      smallestFile: undefined,
      claimedFile: undefined,
      witnessFiles: undefined,
    }),
    complaint: complaintOf(report),
    counterexample: report.smallestFile,
    witnesses: report.witnessFiles?.map((file, at) => {
      const { property = 0, message, source } = report.witnesses[at];
      return { ...file, name: report.system.properties[property].name, message, source };
    }),
    rules: rulesOf(report.system).flatMap((rule) =>
      rule.source ? [{ source: rule.source, fired: !neverFired.has(rule) }] : [],
    ),
  };
}

function complaintOf(report: SystemReport): Complaint | undefined {
  if (report.verdict === 'undecided') return { message: `Undecided. ${coverageLines(report).join('\n')}` };
  if (!report.failure) return undefined;
  const { message, source } = report.failure.smallest;
  return { message: [message, caseLine(report), report.writeError].filter(Boolean).join('\n'), source };
}
