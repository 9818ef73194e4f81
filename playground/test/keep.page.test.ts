// Nothing is lost: reloads, other pages and tabs, files, links and the site.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { exported, folder, open, profile, RELAY, soon, write } from './support';

const relay = exported(write('relay.pmod', RELAY), 'relay.html');
const withComment = (comment) => RELAY.replace('line(4)', `line(4) // ${comment}`);

test('edits survive a reload, and can be downloaded, reset, and brought back', async () => {
  const { page, append, text, download, press } = await open(relay);
  await append('arcs', ' // mine');
  await page.reload();
  await soon(text).toBe(withComment('mine'));
  expect(await download('Download')).toEqual({ name: 'relay.pmod', text: withComment('mine') });
  await press('Reset');
  await soon(text).toBe(RELAY);
  await press('Undo');
  await page.reload();
  await soon(text).toBe(withComment('mine'));
  await press('Reset');
  await page.reload();
  await soon(text).toBe(RELAY);

  // Undo would now cost the new edit.
  await append('arcs', ' ');
  await press('Reset');
  await append('arcs', ' ');
  expect(await page.getByRole('button', { name: 'Undo' }).count()).toBe(0);
});

test('Ctrl+S downloads the text with its own line ends, and an edit that is undone is none', async () => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const { page, append } = await open(exported(write('crlf.pmod', crlf(RELAY))));
  await append('arcs', '');
  await page.keyboard.insertText(' // mine');
  const [file] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('ControlOrMeta+s')]);
  expect(readFileSync(await file.path(), 'utf8')).toBe(crlf(withComment('mine')));
  await page.keyboard.press('ControlOrMeta+z');
  expect(await page.getByRole('button', { name: 'Reset' }).isDisabled()).toBe(true);
});

test('two pages, two tabs and a page that is exported again each keep their own edits', async () => {
  const context = await profile();
  const copy = exported(join(folder, 'relay.pmod'), 'copy.html');
  const tabs = [await open(relay, context), await open(relay, context), await open(copy, context)];
  for (const [at, { append }] of tabs.entries()) await append('arcs', ` // ${at}`);
  for (const [at, { page, text }] of tabs.entries()) {
    await page.reload();
    await soon(text).toBe(withComment(at));
  }
  const { page, text, press } = tabs[2];
  exported(write('new/relay.pmod', withComment('new')), 'copy.html');
  await page.reload();
  await soon(text).toBe(withComment('new'));
  await press('Open');
  await press(/in copy.html/);
  await soon(text).toBe(withComment(2));
  await press('Reset');
  await soon(text).toBe(RELAY);
});

test('storage that is full gets a message, which goes when there is room', async () => {
  const { page, append, notice } = await open(relay);
  await page.evaluate(() => {
    for (let size = 2 ** 23, key = 0; size >= 1; key++)
      try {
        localStorage.setItem(key, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
  });
  await append('arcs', ' ');
  await soon(notice).toMatch('will not keep your edits');
  await page.evaluate(() => localStorage.clear());
  await append('arcs', ' ');
  await soon(notice).not.toMatch('will not keep');
});

test('files are opened or dropped, decoded, and joined by what they lack, and earlier edits stay', async () => {
  const { page, append, choose, status, notice, text, press, view } = await open(relay);
  await append('arcs', ' // mine');
  await choose(write('latin.pmod', Buffer.from('// é', 'latin1')));
  await soon(notice).toMatch("Cannot open 'latin.pmod': it is not UTF-8 at line 1.");
  const wide = `// σ\n${RELAY.replace('line(4)', 'from "data/arcs.csv"')}`;
  await choose(write('wide.pmod', Buffer.from(`\ufeff${wide}`, 'utf16le')));
  await soon(text).toBe(wide);
  await soon(() => view.locator('body').innerText()).toMatch("Cannot read 'data/arcs.csv'");

  const mouse = await page.context().newCDPSession(page);
  for (const [x, rows] of [
    [200, '1,2\n'],
    [1000, '1,2\n2,3\n'],
  ]) {
    const data = { items: [], files: [write('arcs.csv', `from,to\n${rows}`)], dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await mouse.send('Input.dispatchDragEvent', { type, x, y: 400, data });
    await soon(status).toMatch(`${rows.split('\n').length} cells`);
  }
  await page.reload();
  await soon(status).toMatch('3 cells');
  await press('Open');
  await press(/^relay.pmod.*relay.html/);
  await soon(text).toBe(withComment('mine'));
});

test('what is typed while a file is read stays, and a file that nothing reads is called so', async () => {
  const { append, choose, holdBack, notice, text } = await open(relay);
  const release = await holdBack('open');
  await choose(write('module.txt', RELAY));
  await append('arcs', ' // mine');
  await release();
  await soon(notice).toMatch('No line names module.txt yet.');
  expect(await text()).toBe(withComment('mine'));
});

test('of several files the one that names the others opens, and it tells which old files it reads', async () => {
  const { page, choose, notice, status, text } = await open(relay);
  const tabs = () => page.locator('.tab').allTextContents();
  const main = write('a.pmod', '// Run "a.pmod".\nimport "data.pmod"\n');
  await choose(write('launch.json', '{}'), write('data.pmod', 'import "relay.pmod"\n'), main);
  await soon(tabs).toEqual(['a.pmod', 'data.pmod', 'relay.pmod']);
  expect(await notice()).toMatch('a.pmod reads relay.pmod from the files that were open.');

  const rules = write('rules.tex', String.raw`$s_0~a \go s_1~b$`);
  await choose(rules, write('my-paper.tex', String.raw`\newcommand{\go}{\rightarrow_{\max}} \input{rules}`));
  await soon(text).toMatch(/ruleset MyPaper[^]*s0 a ->max s1 b/);

  await choose(write('broken.json', '{"neurons": 1}'));
  await soon(notice).toMatch('broken.json: ');
  const neuron = { id: 'n', type: 'regular', content: 1, rules: [String.raw`a\to a;0`] };
  await choose(write('one-neuron.json', JSON.stringify({ neurons: [neuron], synapses: [] })));
  await soon(status).toMatch('1 neuron · halts after 1 step');
  expect([await tabs(), await text()]).toEqual([
    ['one-neuron.pmod'],
    expect.stringMatching('module OneNeuron'),
  ]);
});

test('a link holds the text, a damaged or oversized one gets a message, and neither costs an edit', async () => {
  const sender = await open(relay, await profile({ permissions: ['clipboard-read', 'clipboard-write'] }));
  await sender.append('arcs', ' // sent');
  await sender.press('Copy Link');
  await soon(sender.notice).toMatch('The link is copied.');
  const link = await sender.page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(sender.page.url());

  const { page, append, text, notice, status } = await open(relay);
  await append('arcs', ' // mine');
  const packed = (json) => `${relay}#pmod=${gzipSync(json).toString('base64url')}`;
  for (const [address, message] of [
    [link.slice(0, -9), 'damaged'],
    [link.replace('=', '%3D'), 'damaged'],
    [packed(' '.repeat(50e6)), 'too large'],
    [packed('{"files":[{"path":"../a","text":""}]}'), 'damaged'],
    [`${relay}#pmod=${'A'.repeat(600_000)}`, 'too large'],
  ]) {
    await page.goto(address);
    await soon(notice).toMatch(`This link is ${message}`);
    expect(await text()).toBe(withComment('mine'));
  }
  await page.goto(link);
  await soon(text).toBe(withComment('sent'));
  await append('arcs', ' on');
  await page.reload();
  await soon(text).toBe(withComment('sent on'));
  await soon(status).toMatch('halts after 4 steps');
  await page.goBack();
  await soon(text).toBe(withComment('mine'));
});

test('the site has a menu of the samples, each with its own edits, below any path of a host', async () => {
  execFileSync(process.execPath, ['.build/playground.js', '--out', join(folder, 'site')]);
  const asked = new Set();
  const server = createServer(({ url }, response) => {
    asked.add(url);
    response.setHeader('content-type', 'text/html').end(readFileSync(join(folder, 'site/index.html')));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const address = `http://127.0.0.1:${server.address().port}/pmod/`;
  const { page, status, press, append, text } = await open(address, await profile({ offline: false }));
  await soon(status).toMatch('6 cells');
  await append('states', ' // mine');
  await press('Open');
  await press(/^first.pmod/);
  await page.reload();
  await soon(status).toMatch('2 cells · halts after 1 step');
  await press('Open');
  await press(/^echo.pmod\s*Echo/);
  await soon(text).toMatch('// mine');
  expect([...asked]).toEqual(['/pmod/']);
});
