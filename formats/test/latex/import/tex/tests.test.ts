import { describe, expect, test } from 'vitest';
import { remarksOn, rulesIn, tex } from '../support';

describe('the mode that a macro works out', () => {
  test.each([
    [tex`\def\m{\@ifstar{min}{max}}`, tex`\m*`],
    [tex`\def\m{\@ifnextchar[\given{max}} \def\given[#1]{#1}`, tex`\m[min]`],
    [tex`\def\m#1{\ifx\relax#1\relax min\else max\fi}`, tex`\m{}`],
    [tex`\def\m#1{\ifx&#1&max\else#1\fi}`, tex`\m{min}`],
    [tex`\def\m#1{\def\t{#1}\ifx\t\empty max\else min\fi}`, tex`\m{x}`],
    [tex`\ifx\m\undefined \def\m{min}\else \def\m{max}\fi`, tex`\m`],
    [tex`\expandafter\ifx\csname m\endcsname\relax \def\m{min}\fi`, tex`\m`],
    [
      tex`\def\m#1{\if\relax\detokenize{#1}\relax\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi{min}{max}}`,
      tex`\m{}`,
    ],
    [tex`\def\m#1{\ifcase#1 max\or max\or min\else max\fi}`, tex`\m2`],
    [tex`\newcounter{n}\setcounter{n}{3}\addtocounter{n}{-1}`, tex`\ifnum\value{n}=2 min\else max\fi`],
    [tex`\newcounter{n}`, tex`\unless\ifodd\numexpr\value{n}+2\relax min\fi`],
    [tex`\def\a{min}\edef\m{\a}\def\a{max}`, tex`\m`],
    [
      tex`\newboolean{b}\setboolean{b}{true}`,
      tex`\ifthenelse{\boolean{b} \AND \NOT\(1 > 2 \OR \equal{a}{b}\)}{min}{max}`,
    ],
    [tex`\newcommand\m[1][]{\ifthenelse{\isempty{#1}}{min}{#1}}`, tex`\m`],
    [tex`\newcommand\m[1]{\notblank{#1}{max}{\ifstrequal{a}{a}{min}{max}}}`, tex`\m{ }`],
    [tex`\newtoggle{t}\toggletrue{t}`, tex`\iftoggle{t}{\ifdef{\none}{max}{min}}{max}`],
    [tex`\newbool{b}`, tex`\ifboolexpr{not bool{b} and test{\ifnumless{1}{2}}}{min}{max}`],
    [tex`\NewDocumentCommand\m{s o}{\IfBooleanT{#1}{\IfNoValueTF{#2}{min}{#2}}}`, tex`\m*`],
    [tex`\csdef{mode1}{min}`, tex`\csuse{mode1}`],
  ])('%s %s', (definitions, call) => {
    expect(rulesIn(`${definitions} \\[ s_0~a \\to_{${call}} s_1 \\]`)).toEqual(['s0 a ->min s1']);
  });
});

test.each([
  tex`\DeclarePairedDelimiter\p{\lparen}{\rparen} \[ s_0~a\p*{X}\p[\Big]{Y} \to_1 s_1 \]`,
  tex`\DeclarePairedDelimiterX\p[2]{(}{)}{#1)(#2} \[ s_0~a\p{X}{Y} \to_1 s_1 \]`,
  tex`\[ s_0\hskip 1em a\!\Biggl(X\Biggr)\kern-1.5pt\perfectunary{IncreaseHeight}{(}{)}{Y} \to_1 s_1 \]`,
])('delimiters and spacing: %s', (latex) => {
  expect(rulesIn(latex)).toEqual(['s0 a(X)(Y) ->1 s1']);
});

test.each([
  [tex`\ifdim\textwidth>9cm \[ s_0~a \to_1 s_1 \] \fi`, '\\ifdim'],
  [tex`\ifdraft \def\m{1}\else \def\m{+}\fi \[ s_0~a \to_\m s_1 \]`, '\\ifdraft'],
  [tex`\ifthenelse{\lengthtest{\textwidth>9cm}}{\[ s_0~a \to_1 s_1 \]}{}`, '\\ifthenelse'],
])('a test that cannot be decided marks its rules: %s', (latex, name) => {
  expect(remarksOn(latex)).toEqual([`1 doubt: it depends on ${name}, whose outcome is not known`]);
});

describe('packages', () => {
  const set = (body) =>
    tex`\begin{cprulesetfloat}\begin{cpruleset}${body}\end{cpruleset}\end{cprulesetfloat}`;
  const paper =
    tex`\usepackage{cpsystems}` +
    set(tex`\cprule{s_1}{\cpfunc{a}{X}}{1}{s_2}{} \cppromoter{p}`) +
    set(tex`\cprule{s_1}{b}{+}{s_2}{}`);

  test('cpsystems is known without its file', () => {
    expect(rulesIn(paper)).toEqual(['1: s1 a(X) ->1 s2 | p', '1: s1 b ->+ s2']);
  });

  test('a version beside the paper has the last word', () => {
    const text = tex`\newcounter{n} \def\row#1{\trim@spaces@noexp{#1\\}}
      \newenvironment{cpruleset}{\begin{adjustwidth}{0em}{0em}\[\begin{array}{l}}{\end{array}\]\end{adjustwidth}}
      \def\cprule#1#2#3#4#5{\stepcounter{n}\row{#1~#2 \to_{#3} #4~#5 & (\arabic{n})}} $s_9 \to_1 s_9$
\endinput
\def\cprule{}`;
    const include = (name) => (name === 'cpsystems.sty' ? { name, text } : undefined);
    expect(rulesIn(paper, { include })).toEqual([
      '1: s1 a(X) ->1 s2 | p',
      expect.stringMatching(/^2: s1 b ->\+ s2 \//),
    ]);
  });

  test('another that is missing is named, if rules need it', () => {
    const preamble = '\\usepackage{amsmath}\n\\usepackage{prules,other}\n';
    expect(remarksOn(preamble + tex`\begin{prules} \prule{s_1}{\pterm{a}}{s_2}{b} \end{prules}`)).toEqual([
      tex`2 unread: \prule may be from the missing package prules.sty`,
      tex`3 unread: the command \prule is unknown`,
    ]);
    expect(remarksOn(preamble + tex`\pterm{a} words. \[ s_0 \to_1 s_1 \]`)).toEqual([]);
  });
});
