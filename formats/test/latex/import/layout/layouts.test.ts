import { describe, expect, test } from 'vitest';
import { imported, list, remarksOn, rulesIn, tex } from '../support';

const [A, B] = [tex`s_0~a \to_{\min} s_1~b`, tex`s_0~c \to_{\max} s_1~d`];
const both = (first, second) => [`${first}s0 a ->min s1 b`, `${second}s0 c ->max s1 d`];
const env = (name, body, parameters = '') => `\\begin{${name}}${parameters}\n${body}\n\\end{${name}}\n`;
const items = `\\item $${A}$\n\\item $${B}$`;

describe('two rules', () => {
  test.each([
    ['an itemize', env('itemize', `\\item $${A}$;\n\\item \\(${B}\\).`), '', ''],
    ['an enumerate', list(A, B), '1: ', '2: '],
    [
      'a nested list',
      env('enumerate', tex`\setcounter{enumi}{4}\item Rules for state $s_0$:` + list(A, B)),
      '5.1: ',
      '5.2: ',
    ],
    [
      'lettered items',
      env('enumerate', `\\item State $s_0$\n${env('enumerate', items, '[(a)]')}`),
      '1.a: ',
      '1.b: ',
    ],
    ['enumitem', env('enumerate', items, tex`[label=\textbf{R\arabic*.}, start=3]`), 'R3: ', 'R4: '],
    ['a fixed prefix', env('enumerate', items, '[{7}.1]'), '7.1: ', '7.2: '],
    ['a resumed list', list(A) + env('enumerate', `\\item $${B}$`, '[resume]'), '1: ', '2: '],
    ['own labels', env('description', `\\item[Rule 5.1] $${A}$ \\item[$r_2$:] $${B}$`), '5.1: ', 'r2: '],
    ['displays', `First \\[ ${A} \\] $$ ${B}. $$`, '', ''],
    ['display items', env('enumerate', `\\item \\[ ${A} \\] \\item \\[ ${B} \\]`), '1: ', '2: '],
    [
      'tagged equations',
      env('equation', `${A} \\tag{4.1}\\label{x}`) + env('equation*', `${B}\\tag*{(4.2)}`),
      '4.1: ',
      '4.2: ',
    ],
    [
      'align',
      env('align*', tex`s_0~a &\to_{\min} s_1~b \nonumber\\[2pt] s_0~c &\to_{\max} s_1~d \\`),
      '',
      '',
    ],
    ['align in two columns', env('align', tex`r_1&: ${A} & r_2&: ${B}`), 'r1: ', 'r2: '],
    ['eqnarray', env('eqnarray', tex`s_0~a &\to_{\min}& s_1~b \\ s_0~c &\to_{\max}& s_1~d`), '', ''],
    [
      'an array with a column for each part',
      `\\[${env('array', tex`1. & s_0 & a & \to_{\min} & s_1 & b \\ 2. & s_0 & c & \to_{\max} & s_1 & d`, '{rllcll}')}\\]`,
      '1: ',
      '2: ',
    ],
    ['a braced array', tex`$R = \left\{ ${env('array', `${A}, \\\\ ${B}`, '{l}')} \right.$`, '', ''],
    ['a set', tex`The cell has $R = \{ r_1: ${A},\ r_2: ${B} \}$.`, 'r1: ', 'r2: '],
    ['one display', tex`\[ ${A}, \qquad ${B} \]`, '', ''],
    ['labels on the right', env('gather*', tex`${A} \quad (1) \\ ${B} \quad (2)`), '1: ', '2: '],
    [
      'a table',
      env(
        'tabular',
        tex`\toprule No. & Rule \\ \midrule 0.1 & $${A}$ \\ \hline 0.2 & $${B}$ \\ \bottomrule`,
        '{|r|p{5cm}|}',
      ),
      '0.1: ',
      '0.2: ',
    ],
    [
      'a table with a column of states and one of modes',
      env(
        'tabular',
        tex`\multirow{2}{*}{$s_0$} & $s_0~a \to s_1~b$ & min \\ & $s_0~c \to s_1~d$ & $\max$`,
        '{lll}',
      ),
      '',
      '',
    ],
    [
      'a table with a counter',
      tex`\newcounter{r}\newcommand{\no}{\refstepcounter{r}3.\ther}` +
        env('tabular', tex`\no & $${A}$ \\ \no & $${B}$`, '{ll}'),
      '3.1: ',
      '3.2: ',
    ],
    ['tabbing', env('tabbing', tex`xx \= \kill 1 \> $${A}$ \\ 2 \> $${B}$`), '1: ', '2: '],
    ['forced line breaks', tex`\noindent (1) $${A}$\\ (2) $${B}$`, '1: ', '2: '],
    ['a heading and a run of rules', `Rules for state $s_0$: $${A}$ and $${B}$.`, '', ''],
    ['formulas on lines of their own', `$${A}$\n$${B}$`, '', ''],
    ['no dollars', `${A}\r\n${B}`, '', ''],
    ['items without their list', items, '', ''],
    ['rows without their align', tex`s_0~a &\to_{\min} s_1~b \\ s_0~c &\to_{\max} s_1~d`, '', ''],
  ])('in %s', (_, latex, first, second) => {
    expect(rulesIn(latex)).toEqual(both(first, second));
    expect(remarksOn(latex)).toEqual([]);
  });
});

test.each([
  env('align*', tex`s_0~a &\to_{\min} s_1~b \\ &\qquad c~(d)_{\uparrow_j} \\ &\quad \mid p_j`),
  env('multline', tex`s_0~a \\ \to_{\min} s_1~b \\ c~(d)_{\uparrow_j} \mid p_j`),
  env(
    'itemize',
    tex`\item $s_0~a \to_{\min}$ \\ $s_1~b~c$ \newline \hspace*{1cm} $(d)_{\uparrow_j} \mid p_j$`,
  ),
])('a rule may go on in the next line: %s', (latex) => {
  expect(rulesIn(latex)).toEqual(['s0 a ->min s1 b c (d) up j | p_j']);
});

test('rules side by side go in the order of their labels', () => {
  const rule = (label, object) => tex`${label} & $s_0~${object} \to_{\min} s_0$`;
  const latex = env(
    'tabular',
    `${rule(1, 'a')} & ${rule(3, 'c')} \\\\ ${rule(2, 'b')} & ${rule(4, 'd')}`,
    '{llll}',
  );
  expect(rulesIn(latex)).toEqual([
    '1: s0 a ->min s0',
    '2: s0 b ->min s0',
    '3: s0 c ->min s0',
    '4: s0 d ->min s0',
  ]);
});

test('words beside a rule describe it', () => {
  const latex = env('itemize', tex`\item Forward: $${A}$ \item $${B}$ \hfill (clears \emph{every} $c$)`);
  expect(rulesIn(latex)).toEqual(['s0 a ->min s1 b // Forward', 's0 c ->max s1 d // clears every c']);
});

test('another column does not become part of the rule', () => {
  expect(rulesIn(env('tabular', `$${A}$ & $c d$`, '{ll}'))).toEqual([
    "s0 a ->min s1 b // check line 2: 'cd' follows it and is not part of it",
  ]);
});

describe('nothing is dropped silently', () => {
  test.each([
    [`The rule $${A}$ moves on.`, 'it is in running text'],
    [`$${A}$ is applied first.`, 'it is in running text'],
    [tex`\item Rules are of the form: $s~x \to_\alpha s'~y$`, 'it is in running text'],
    [tex`\begin{enumerate}\item $\delta : Q \times \Sigma \to Q$\end{enumerate}`, 'it is in running text'],
    [tex`Let $f: A \to B \to C$ be onto.`, 'it is in running text'],
    [tex`\begin{itemize}\item $s_0 \to s_1$: the cell wakes.\end{itemize}`, 'it is in running text'],
    [tex`\verb|s0 a -> s1|`, 'it is verbatim text'],
    [tex`\begin{lstlisting} 50% s0 a -> s1 \end{lstlisting}`, 'it is verbatim text'],
    [`\\end{document} $${A}$`, 'it comes after the end of the document'],
  ])('%s', (latex, reason) => {
    expect(rulesIn(latex)).toEqual([]);
    expect(remarksOn(latex)).toEqual([`1 prose: ${reason}`]);
  });

  test('a leftover stays where it was, with its line and its text', () => {
    expect(imported(list(A, tex`s_0~x^{n} \to_{\min} s_{1}`, '\\dots', B)).source).toContain(tex`
  1: s0 a ->min s1 b

  // line 3, not read (the power of x^n is not a number): s_0~x^{n} \to_{\min} s_{1}
  // line 4, not read (it stands among rules, but has no arrow): \dots

  4: s0 c ->max s1 d
`);
  });

  test('an item in words among rules is reported', () => {
    const latex = env('enumerate', `\\item $${A}$\n\\item Otherwise as in state $s_3$.`);
    expect(remarksOn(latex)).toEqual(['3 unread: it stands among rules, but has no arrow']);
  });

  test('instances of earlier rules are examples', () => {
    const latex =
      list(tex`s_0~g_j \to_{\min} s_1`) + 'In cell 1:' + env('itemize', tex`\item $s_0~g_1 \to_{\min} s_1$`);
    expect(rulesIn(latex)).toEqual(['1: s0 g_j ->min s1']);
    expect(remarksOn(latex)).toEqual(['5 prose: it repeats or instantiates an earlier rule']);
  });

  test('a rule that names a cell is no example of one that names another', () => {
    const latex = tex`\[ s_0~g_1 \to_{\min} s_1 \] \[ s_0~g_2 \to_{\min} s_1 \]`;
    expect(rulesIn(latex)).toEqual(['s0 g_1 ->min s1', 's0 g_2 ->min s1']);
  });

  test('a rule that the text calls an example is imported with a mark', () => {
    expect(remarksOn(`For example: $${A}$`)).toEqual([
      "1 doubt: 'For example' stands before it and is not part of it",
    ]);
  });

  test('what one slide shows in place of another is marked', () => {
    const latex = env(
      'itemize',
      tex`\item $s_0~a \to_1 s_1~\only<1>{b}\only<2->{c}$ \item[x]<2-> $${B}$`,
      '[<+->]',
    );
    expect(rulesIn(latex)).toEqual([
      tex`s0 a ->1 s1 b c // check line 2: \only shows it on some slides only`,
      'x: s0 c ->max s1 d',
    ]);
  });

  test('symport rules are refused where rules stand, but not in a sentence', () => {
    const latex = 'A message $(u, out)$ leaves.\n\nIts rules: $(1, a/b, 2)$.\n\n$R = \\{ (a, in) \\}$';
    expect(remarksOn(latex)).toEqual(
      [3, 5].map((line) => `${line} unread: it is a symport or antiport rule`),
    );
  });

  test('an unclosed dollar spoils only its own item', () => {
    expect(rulesIn(env('enumerate', `\\item $s_0 + \\item $${B}$`))).toEqual(['2: s0 c ->max s1 d']);
  });
});

test('what LaTeX does not print is not read', () => {
  const latex = tex`% $${B}$
\iffalse $${B}$ \fi
\newif\ifdraft \ifdraft $${B}$ \else
\begin{comment}
$${B}$
\end{comment}
$s_0~a % \to s_9
\to_{\min} s_1~b$ \fi`;
  expect(rulesIn(latex)).toEqual(['s0 a ->min s1 b']);
  expect(remarksOn(latex)).toEqual([]);
});
