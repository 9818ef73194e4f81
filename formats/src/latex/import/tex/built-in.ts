// Macros that papers take from LaTeX and from packages, reduced to what they mean for a rule.
import type { LatexFile } from './tokens';

const HELPERS = String.raw`
\def\empty{} \def\@empty{} \def\@gobble#1{} \def\@gobbletwo#1#2{}
\def\@firstofone#1{#1} \def\@firstoftwo#1#2{#1} \def\@secondoftwo#1#2{#2}
\def\@namedef#1{\expandafter\def\csname#1\endcsname} \def\@nameuse#1{\csname#1\endcsname}
\let\csdef\@namedef \let\csgdef\@namedef \let\csuse\@nameuse
\def\@ifstar#1{\@ifnextchar*{\@firstoftwo{#1}}}
\def\@testopt#1#2{\@ifnextchar[{#1}{#1[{#2}]}}
\let\AtBeginDocument\@firstofone \let\AtEndPreamble\@firstofone \let\AfterPreamble\@firstofone
\let\trim@spaces\@firstofone \let\trim@spaces@noexp\@firstofone \let\detokenize\@firstofone
\let\texorpdfstring\@firstoftwo \let\hyperlink\@secondoftwo \let\hypertarget\@secondoftwo
\let\zref@label\@gobble \let\zlabel\@gobble
\NewDocumentCommand\makecell{som}{\begin{tabular}{l}#3\end{tabular}} \let\shortstack\makecell \let\thead\makecell
\NewDocumentCommand\Comment{som}{\hfill\text{(#3)}} \let\COMMENT\Comment \let\tcp\Comment \let\tcc\Comment
\NewDocumentCommand\pause{o}{} \NewDocumentCommand\alert{d<>}{} \let\structure\alert
\def\mathchoice#1#2#3#4{#1}
\def\perfectunary#1#2#3#4{#2#4#3} \def\perfectparens#1{(#1)} \def\perfectbrackets#1{[#1]}
`;

/** The commands of James Cooper's package cpsystems, in its versions up to 0.22, for papers that come without it. */
const CP_SYSTEMS = String.raw`
\def\pmod@open{\begin{gather*}}
\def\pmod@close{\end{gather*}\setcounter{pmod@previous}{\value{cpsystems@RuleNum}}}
\newenvironment{cpruleset}{\pmod@open}{\pmod@close}
\newenvironment{cprulesetcontnum}{\cpchangerulenumber{\value{pmod@previous}}\pmod@open}{\pmod@close}
\def\cpruleinline#1{\[#1\]}
\def\cpchangerulenumber#1{\setcounter{cpsystems@RuleNum}{#1}\setcounter{pmod@previous}{#1}}
\def\cpresetrulenumber{\cpchangerulenumber0}
\let\changerulenumber\cpchangerulenumber \let\resetrulenumber\cpresetrulenumber

\def\pmod@rule#1#2#3#4#5#6{#2&#3&\to_{#4}&#5&#6&#1\\}
\def\cprulenonum{\pmod@rule{}}
\def\cprulecustnum#1#2#3#4#5#6{\pmod@rule{(#6)}{#1}{#2}{#3}{#4}{#5}}
\NewDocumentCommand\cprule{so}{\IfBooleanTF#1\cprulenonum{\stepcounter{cpsystems@RuleNum}\pmod@rule{(\value{cpsystems@RuleNum})}}}
\def\cppromoter#1{&&&&\mid#1\\} \def\cpinhibitor#1{&&&&\lnot#1\\}

\NewDocumentCommand\cpfunc{somm}{#3(#4)}
\def\cpfuncn#1#2#3{#1(#2)(#3)} \def\cpfuncnn#1#2#3#4{#1(#2)(#3)(#4)}
\def\cpfuncms#1#2{#1\{#2\}} \def\cpfuncnms#1#2#3{#1(#2)\{#3\}} \def\cpfuncnnms#1#2#3#4{#1(#2)(#3)\{#4\}}
\def\cponce{1} \def\cpmaxpar{+} \def\cpundig{{1}} \def\cpempty{\lambda} \let\cpdiscard\_

\def\pmod@angles#1{\langle#1\rangle}
\def\cpoutsymbol#1#2{\pmod@angles{#1}\downarrow_{#2}} \def\cpoutsymbolall#1{\cpoutsymbol{#1}\forall}
\def\cpsend#1#2{\pmod@angles{#1}!_{#2}} \def\cprecv#1#2{\pmod@angles{#1}?_{#2}}
\let\cpantisend\cpsend \let\cpantirecv\cprecv

\def\cpset#1{\{#1\}} \def\cpobjectsline#1{\[#1\]} \def\cptuple#1#2#3#4#5#6#7{} \def\cptupletemplate{}
\def\cpterm#1#2{\item[\(#1\)]#2} \let\cptermdef\cpterm \def\cps{cP systems}
\NewDocumentCommand\cpruleref{som}{rule \ref{#3}} \let\cpRuleref\cpruleref
`;

export const BUILT_IN_MACROS: LatexFile = { name: 'pmod', text: HELPERS + CP_SYSTEMS };

/** The counter of rules has the package's name for it, since papers set it. */
export const BUILT_IN_COUNTERS: LatexFile = {
  name: 'pmod',
  text: String.raw`\newcounter{cprulesetfloat}\newcounter{cpsystems@RuleNum}[cprulesetfloat]\newcounter{pmod@previous}`,
};

/** These define no commands for rules beyond those known here, so they are neither read nor missed. */
export const COMMON_PACKAGES: ReadonlySet<string> = new Set(
  `adjustbox algorithm algorithm2e algorithmic algpseudocode alltt amsfonts amsmath amssymb amsthm array babel biblatex
  bm booktabs breakurl calc caption changepage cite cleveref color colortbl comment csquotes enumerate enumitem epsfig
  etoolbox fancyhdr fancyvrb float fontenc framed fullpage geometry glossaries graphics graphicx hyperref ifthen import
  inputenc latexsym lineno listings lmodern longtable makecell makeidx mathptmx mathtools mdframed microtype multicol
  multirow natbib newfloat paralist perfectcut pgfplots rotating setspace siunitx subcaption subfig subfigure subfiles
  tabularx textcomp tikz times todonotes trimspaces url varioref verbatim wrapfig xcolor xifthen xparse xspace xstring
  zref`.split(/\s+/),
);
