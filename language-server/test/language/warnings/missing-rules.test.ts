import { expect, it } from 'vitest';
import { importLatex } from '#formats/latex/import/import-latex';
import { loadText } from '#language-server/language/loading/load';
import { missingRules } from '#language-server/language/warnings/missing-rules';

const REFUSED = '// line 3, not read (it sends over a channel): \\cprule{s_1}{}{1}{s_2}{\\cpsend{X}{env}}';
const rules = (name, comment = '') => `ruleset ${name} {\nstates s0, s1\n${comment}\ns0 ->min s1\n}\n`;
const places = (found) =>
  found
    .filter(({ code }) => code === 'missing-rule')
    .map(({ source }) => `${source.uri.replace('file:///', '')}:${source.start.line + 1}`);

/** Where a check of the file warns, and where a run or a verdict does. */
async function warned(text, others) {
  const loaded = await loadText(text, others);
  expect(loaded.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return [places(loaded.diagnostics), places(missingRules(loaded))];
}

it('warns of a rule that the importer refused, until its comment is deleted', async () => {
  const { source } = importLatex({
    name: 'paper.tex',
    text: String.raw`\usepackage{cpsystems}
      \begin{cpruleset}
      \cprule{s_1}{\cpfunc{a}{X}}{1}{s_2}{\cpsend{X}{env}}
      \cprule{s_1}{}{1}{s_3}{\mathit{none}}
      \end{cpruleset}`,
  });
  expect(missingRules(await loadText(source, {}, { warnings: false })).map((it) => it.message)).toEqual([
    "The rule set 'Imported' lacks a rule that the import could not read (it sends over a channel). Write the rule or do without it, and then delete this comment.",
  ]);
  expect(await warned(source.replace(/.*not read.*/, ''))).toEqual([[], []]);
});

it.each([
  ['uses it', 'module M uses R { cells 1 }'],
  ['uses an extension', 'module M uses E { cells 1 }\nruleset E extends R {}'],
  ['gives it to one cell', 'module M { states s0; cells 1, 2; cell 2 uses R }'],
  ['is a check', 'check C uses R { graphs up to 2 cells }'],
])('warns for a system that %s, in the same file or through an import', async (_, system) => {
  const lacking = rules('R', REFUSED);
  expect(await warned(lacking + system)).toEqual([['main.pmod:3'], ['main.pmod:3']]);
  const [checked, run] = await warned(`import "r.pmod"\n${system}`, { 'r.pmod': lacking });
  expect(checked).toEqual(expect.arrayContaining(['main.pmod:2', 'r.pmod:3']));
  expect(run).toEqual(['r.pmod:3']);
});

it('warns for a check that extends one with such rules, unless it has others', async () => {
  const others = { 'c.pmod': `${rules('R', REFUSED)}${rules('S')}check C uses R { graphs up to 2 cells }` };
  expect((await warned('import "c.pmod"\ncheck D extends C {}', others))[1]).toEqual(['c.pmod:3']);
  expect((await warned('import "c.pmod"\ncheck D extends C uses S {}', others))[1]).toEqual([]);
});

it('spares the systems whose rules are whole', async () => {
  const text = `${rules('R', REFUSED)}${rules('S')}module M uses S { cells 1 }\n`;
  expect(await warned(text)).toEqual([['main.pmod:3'], []]);
  const loaded = await loadText(`${text}module N uses R { cells 1 }`);
  expect(loaded.modules.map((module) => missingRules(loaded, [module]).length)).toEqual([0, 1]);
});

it('holds a comment outside the blocks against all rules of its file', async () => {
  const comment = "// line 9 of part (2).tex, not read (the file 'more.tex' is missing): \\input{more}";
  expect(await warned(`${rules('R')}${comment}\nmodule M uses R { cells 1 }`)).toEqual([
    ['main.pmod:6'],
    ['main.pmod:6'],
  ]);
});

it('is silent on examples and marks', async () => {
  const comments =
    '// line 2, not imported (it is in running text): a \\to b\n// check line 4: not read (yet): x';
  expect(await warned(`${rules('R', comments)}module M uses R { cells 1 }`)).toEqual([[], []]);
});
