import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import type { Hover, PublishDiagnosticsParams } from 'vscode-languageserver/node.js';
import { COMMAND, duration, median, scratchFile, secondsFor } from './measure';
import type { Row } from './measure';
import { PAPER_RULES } from './workloads';

const SAMPLES = 31;

function row(work: string, samples: number[], targetMs = 50, judged = median(samples)): Row {
  const figure = `${duration(median(samples))}; slowest of ${samples.length}: ${duration(Math.max(...samples))}`;
  return { work, figure, target: `under ${targetMs} ms`, met: judged < targetMs / 1000 };
}

/** Times are from the editor's side of the protocol. */
export async function* editor(): AsyncIterable<Row> {
  const child = spawn(process.execPath, [COMMAND, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const server = createMessageConnection(child.stdout, child.stdin);
  server.listen();
  await server.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
  await server.sendNotification('initialized', {});
  const diagnosed = (uri: string, version: number, method: string, params: object): Promise<void> =>
    new Promise((resolve) => {
      server.onNotification('textDocument/publishDiagnostics', (published: PublishDiagnosticsParams) => {
        if (published.uri === uri && published.version === version) resolve();
      });
      void server.sendNotification(method, params);
    });
  const open = (uri: string, text: string): Promise<void> =>
    diagnosed(uri, 0, 'textDocument/didOpen', {
      textDocument: { uri, languageId: 'pmod', version: 0, text },
    });

  const paper = { uri: pathToFileURL(PAPER_RULES).href, text: readFileSync(PAPER_RULES, 'utf8') };
  await open(paper.uri, paper.text);
  const keystrokes = [];
  for (let version = 1; version <= SAMPLES; version++) {
    const text = paper.text.replace('5.1: s5 a', `5.1: s5 ${'a'.repeat(1 + (version % 3))}`);
    const change = { textDocument: { uri: paper.uri, version }, contentChanges: [{ text }] };
    keystrokes.push(await secondsFor(() => diagnosed(paper.uri, version, 'textDocument/didChange', change)));
  }
  yield row(
    "diagnostics after a keystroke in the paper's rules, judged by the slowest",
    keystrokes,
    50,
    Math.max(...keystrokes),
  );

  const lines = paper.text.split('\n');
  const line = lines.findIndex((text) => text.includes('5.1: s5 a'));
  const onLabel = {
    textDocument: { uri: paper.uri },
    position: { line, character: lines[line].indexOf('5.1') },
  };
  const firstHovers = [];
  for (let version = SAMPLES + 1; version <= 2 * SAMPLES; version++) {
    const change = {
      textDocument: { uri: paper.uri, version },
      contentChanges: [{ text: `${paper.text}// ${version}` }],
    };
    await diagnosed(paper.uri, version, 'textDocument/didChange', change);
    firstHovers.push(
      await secondsFor(async () => {
        const shown = JSON.stringify(await server.sendRequest<Hover | null>('textDocument/hover', onLabel));
        if (!shown.includes('Applied')) throw new Error(`The hover lacks the run: ${shown}`);
      }),
    );
  }
  yield row(
    "first hover on a rule after a keystroke there, which runs the paper's example",
    firstHovers,
    250,
  );

  const rule = '1: s0 n_j p_k ->min s0 p_j (n_k) both j';
  const text = `module Large {\n${rule}\nstates s0\nobjects n_j, p_j\narcs ring(100000)\ncell *: s0 n_1 p_2\n}\n`;
  const uri = pathToFileURL(scratchFile('large.pmod', text)).href;
  await open(uri, text);
  const hover = async (): Promise<void> => {
    const place = { textDocument: { uri }, position: { line: 1, character: rule.indexOf('->') + 1 } };
    const shown = JSON.stringify(await server.sendRequest<Hover | null>('textDocument/hover', place));
    if (!shown.includes('9,999,900,000'))
      throw new Error(`The hover lacks the number of instances: ${shown}`);
  };
  const hovers = [];
  while (hovers.length < SAMPLES) hovers.push(await secondsFor(hover));
  yield row('hover on a two-variable rule in a module of 100,000 cells', hovers);
  server.dispose();
  child.kill();
}
