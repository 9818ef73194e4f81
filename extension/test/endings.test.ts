// Every front end must take the same steps, and end at the same one for the same reason.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OpenedFile } from '#api/file';
import { run, steps } from '#api/run/run';
import { loadFile } from '#language/node';
import { folderWith, pmod } from '../../cli/test/support/pmod';
import { launched } from '../../debug-adapter/test/support/client';
import { traceOf } from '#run-view/worker/trace';
import { browse, frameAt, settle } from '../../run-view/test/queries/support';

const COUNT = 'cells 1; s0 a ->min s0 a b; cell 1: s0 a';
const RELAY = 'arcs line(4); s0 a ->min s1 b (a) down repl; cell 1: s0 a';
const WALK = `arcs line(3); s0 a ->min s0 (a) both one; cell 2: s0 a
  pick step 1 cell 2: to 3; loop from step 0 to step 2`;
const MENDED = 'cells 1; s0 a ->min s1; s1 ->min s0; cell 1: s0 a^3; loop from step 0 to step 2';

/** `says` is what each front end must tell of. */
const RUNS = {
  halts: { body: RELAY, last: 4, ending: 'halted' },
  'halts at its limit': { body: RELAY, maxSteps: 4, last: 4, ending: 'halted' },
  'halts after a possibly': { body: `${RELAY}; possibly far: #a@3 == 1`, last: 4, ending: 'halted' },
  'fails two properties': {
    body: `${COUNT}; halts within 3 steps; always few: #b < 3`,
    last: 3,
    ending: 'failed',
    says: ["'few' fails at step 3", 'does not halt within 3 steps'],
  },
  'cannot evaluate a property': {
    body: `${COUNT}; always odd: 4 / (2 - #b) > 0`,
    last: 2,
    ending: 'failed',
    says: ["'odd' cannot be evaluated at step 2"],
  },
  loops: { body: WALK, last: 2, ending: 'loops' },
  'fails in its loop': {
    body: `${WALK}; eventually home: #a@1 == 1`,
    last: 2,
    ending: 'failed',
    says: ["'home' fails"],
  },
  'loops, with a property that tells the rounds apart': {
    body: `${WALK}; always early: step < 5`,
    last: 5,
    ending: 'failed',
    says: ["'early' fails at step 5"],
  },
  'loops up to its limit': { body: WALK, maxSteps: 7, last: 7, ending: 'limit' },
  'has a mended loop': { body: MENDED, last: 6, ending: 'halted' },
  overflows: {
    body: 'cells 1; s0 a ->max s0 a a; cell 1: s0 a',
    last: 52,
    ending: 'error',
    says: ['In step 53'],
  },
  'is cut off': { body: COUNT, maxSteps: 5, last: 5, ending: 'limit' },
  'is an endless witness': {
    body: `${COUNT}; possibly three: #b@1 == 3`,
    name: 'MWitness',
    last: 3,
    ending: 'met',
    says: ["'three' is met at step 3"],
  },
  'has a stale pick': {
    body: `${RELAY}; pick step 2 cell 2: to 3`,
    last: 4,
    ending: 'halted',
    says: ['in step 2, cell 2 has no choice to make'],
  },
};

/** How the JSON and the export tell each ending. */
const ENDINGS = {
  halted: [{ halted: true }, /^$|^This pick/],
  failed: [{ halted: false }, /where a property fails/],
  error: [{ halted: false, error: expect.any(String) }, /where the run fails/],
  loops: [{ halted: false, loop: { start: 0, end: 2 } }, /the module's loop/],
  met: [{ halted: false, met: [{ step: 3 }] }, /the witness shows/],
  limit: [{ halted: false }, /^$/],
};

test.each(Object.entries(RUNS))(
  'the command, the library, the debugger, the run view and the export agree on a run that %s',
  async (_, { body, name = 'M', maxSteps, last, ending, says = [] }) => {
    const status = Number(ending === 'failed' || ending === 'error');
    const expectToldIn = (text) => says.forEach((part) => expect(text).toContain(part));
    const text = `module ${name} {\nstates s0..s2; objects a, b, c\n${body}\n}`;
    const folder = folderWith({ 'm.pmod': text });
    const path = join(folder, 'm.pmod');
    const loaded = await loadFile(path);
    const flags = ['--trace', ...(maxSteps ? ['--max-steps', `${maxSteps}`] : [])];
    const command = (format) => pmod(['run', 'm.pmod', '--format', format, ...flags], folder);

    const printed = command('json');
    const json = JSON.parse(printed.stdout);
    expect([printed.status, json.trace.length]).toEqual([status, last + 1]);
    expect(json).toMatchObject({ steps: last, ...ENDINGS[ending][0] });
    expectToldIn(printed.stderr);

    const file = new OpenedFile(loaded, () => 'm.pmod');
    expect(await run(file, { maxSteps, trace: true })).toStrictEqual(json);
    expectToldIn(printed.stdout);
    const seen = [];
    const iterate = () => {
      for (const cells of steps(file, { maxSteps })) seen.push(cells);
    };
    if (ending === 'error') expect(iterate).toThrow(json.error);
    else iterate();
    expect(seen).toEqual(json.trace);

    const plain = await launched(path, { maxSteps, noDebug: true });
    const [{ exitCode }] = await Promise.all([plain.nextEvent('exited'), plain.ask('configurationDone')]);
    expect([exitCode, (await plain.moment())[0]]).toEqual([status, last]);
    expectToldIn(plain.printed);

    // On the way it also stops where a `possibly` is met or the loop closes, as at a breakpoint.
    const client = await launched(path, { maxSteps });
    let stop = await client.go('configurationDone');
    while (stop.reason === 'breakpoint' && ['halted', 'limit'].includes(ending))
      stop = await client.go('continue');
    const { position } = await client.ask('pmod/describeRun');
    expect([position.step, position.halted, stop.reason === 'exception']).toEqual([
      last,
      json.halted,
      status === 1,
    ]);
    expectToldIn(client.printed);

    const browser = browse(loaded.modules[0], { maxSteps });
    expect(browser.progress).toMatchObject({ extent: { lastStep: last }, ending, loop: json.loop });
    expectToldIn(JSON.stringify(browser.progress));
    const shown = json.trace.map((_, step) =>
      frameAt(browser, step).scene.entries.map(({ state, objects }) => ({
        state,
        objects: Object.fromEntries(objects.items.map(({ name, count }) => [name, count])),
      })),
    );
    expect(shown).toEqual(json.trace.map(Object.values));

    const exportShown = () =>
      traceOf(loaded.modules[0], {
        format: 'csv',
        shown: { maxSteps, lastStep: browser.progress.extent.lastStep },
      });
    const exported = exportShown();
    expect(exported.text).toBe(command('csv').stdout);
    expect(exported.warning ?? '').toMatch(ENDINGS[ending][1]);
    expectToldIn(exported.warning);
    if (maxSteps === undefined) expect(traceOf(loaded.modules[0], { format: 'csv' })).toEqual(exported);

    browser.extendTo(2 * last);
    settle(browser);
    const rows = exportShown().text.match(/^\d+/gm).map(Number);
    expect(rows).toEqual([...Array(browser.progress.extent.lastStep + 1).keys()]);
  },
);
