import { expect, test } from 'vitest';
import { heldLatex } from '#formats/latex/export/math';
import { rulesLatex } from '#formats/latex/export/rules';
import { textLatex } from '#formats/latex/export/text';
import { loadText } from '#language-server/language/loading/load';
import { held } from '../../support/builders';

test('rules are grouped by state and numbered, as in the paper', async () => {
  const { ruleSets } = await loadText(`ruleset Search {
    states s5, s12
    objects a, v, d_j, y_j
    s12 v ->max s12
    5.1: s5 d_j y_j ->min s12 a^2 (v) both repl (y_i) up j | a !d_* // a path is found
  }`);
  expect(rulesLatex(ruleSets)).toContain(String.raw`\begin{enumerate}
\item[5.] Rules for state $s_{5}$:
  \begin{enumerate}
  \item[5.1] $`);
  expect(
    rulesLatex(ruleSets)
      .replaceAll('\\allowbreak ', ' ')
      .match(/(?<=^ {2}\\item).*/gm),
  ).toEqual([
    String.raw`[5.1] $s_{5}~ d_{j}\, y_{j} \rightarrow_{\mathtt{min}} s_{12}~ a^{2}~ (v)_{\updownarrow_{\mathtt{repl}}}~ ` +
      String.raw`(y_{i})_{\uparrow_{j}} \mid a~ \neg d_{*}$\quad{\small\itshape (a path is found)}`,
    String.raw`[12.1] $s_{12}~ v \rightarrow_{\mathtt{max}} s_{12}$`,
  ]);
});

test.each([
  ['\\input{x}', String.raw`\textbackslash{}input\{x\}`],
  ['50% & #1_a', String.raw`50\% \& \#1\_a`],
  ['a--b', 'a{-}-b'],
  ['Zürich í ß', String.raw`Z\"{u}rich \'{\i} \ss{}`],
  ['αЖ', String.raw`\ensuremath{\alpha}\pmodchar{0416}`],
])('%s is escaped', (text, latex) => {
  expect(textLatex(text)).toBe(latex);
});

test('terms, their guards and their modes are written as in cP papers', async () => {
  const { ruleSets } = await loadText(`ruleset Least {
    states s1
    objects v(), t()()
    s1 t(X){} ->+ s1 t(X){1} | v(X 11 _) (X < 3) !(v(Y) (Y <= X))
  }`);
  const latex = rulesLatex(ruleSets).replaceAll('\\allowbreak ', ' ');
  expect(latex).toContain('Objects: $v()$,\n$t()()$.');
  expect(latex).toContain(
    String.raw`$s_{1}~ t(X)\{\} \rightarrow_{\mathtt{+}} s_{1}~ t(X)\{1\} \mid v(X\, 1^{11}\, \_)~ (X \subset 3)~ \neg (v(Y)\, (Y \subseteq X))$`,
  );
});

test('a trace may break a term between its items, and nowhere else in a short one', () => {
  const inner = { ...held('h'), parts: [{ units: 11, objects: [] }] };
  const term = {
    ...held('p', [], 2),
    parts: [
      { units: 3, objects: [inner] },
      { units: 0, objects: [] },
    ],
  };
  expect(heldLatex(term)).toEqual(['p(3\\,', 'h(1^{11}))(\\lambda)^{2}']);
});
