import { describe, expect, test } from 'vitest';
import { remarksOn, rulesIn, tex } from '../support';

describe('one rule, however it is spelled', () => {
  test.each([
    tex`s_0~ g_j \rightarrow_{\mathtt{min}} s_1~ a k~ (u_j)_{\updownarrow_{\mathtt{repl}}}`,
    tex`s_{0}\,g_{j}\to_{\min}s_{1}\;ak\:(u_{j})\!\updownarrow_\forall`,
    tex`s_0 g_j \xrightarrow{\text{min}} s_1 ak (u_j)_{\updownarrow, \mathrm{repl}}`,
    tex`s_0\ g_j \xrightarrow[min]{} s_1\ a\,k\ \left(u_j\right)_{\updownarrow repl}`,
    tex`s_0 g_j \stackrel{\tt min}{\longrightarrow} s_1 a k \big(u_j\big)^{\updownarrow}_{\rm repl}`,
    tex`s_0 g_j \underset{\mathsf{min}}{\to} s_1 a \cdot k (u_j){\updownarrow}_{\textsf{repl}}`,
    tex`s_0 g_j \mathop{\longrightarrow}\limits^{\mbox{\scriptsize min}} s_1 a k (u_j, \updownarrow_{\forall})`,
    tex`s_0 g_j \Rightarrow_{\textbf{max.min}} s_1 \mathbf{a k} u_j\updownarrow_\forall`,
    tex`s_0 g_j \to_min s_1 ak (u_j)\updownarrow_repl`,
    tex`s_0 g_j \to_\mathtt{min} s_1 \textcolor{red}{a} k \lambda (u_j)_{\updownarrow_\mathtt{repl}}.`,
    tex`s_0 g_j \to s_1 ak (u_j)_\updownarrow \quad (\alpha = \min,\ \beta = \mathit{repl})`,
    's0 g_j ->min s1 a k (u_j)↕repl',
    tex`(s_0, g_j) \to_{\min} (s_1, ak) (u_j)_{\updownarrow_\forall}`,
    's₀ gⱼ →_{min} s₁ a k (uⱼ)↕_∀',
    's₀ gⱼ →min s₁ a k (uⱼ)↕repl',
    '𝑠_0 𝑔_𝑗 ->_{min} s_1\u00a0a k (u_j)_{↕_{repl}}',
  ])('%s', (latex) => {
    expect(rulesIn(`$${latex}$`)).toEqual(['s0 g_j ->min s1 a k (u_j) both repl']);
    expect(remarksOn(`$${latex}$`)).toEqual([]);
  });
});

test.each([
  [tex`S_0 a \to_{\max} S_{12}`, 'S0 a ->max S12'],
  [tex`s_10 a^12 \to_{\min.\max} s_{11} b^{3}`, 's10 a^12 ->min.max s11 b^3'],
  [
    tex`s' a' b'' c^\prime d^{\prime\prime 2} \to_{\min} s'_1 n'_j n_j'^2`,
    "s' a' b'' c' d''^2 ->min s'1 n'_j n'_j^2",
  ],
  [tex`s_0 \lambda \to_{\min} s_0 \varepsilon \emptyset`, 's0 ->min s0'],
  [
    tex`s_0 e_{j,k} f_{jk} \to_{\min} s_0 e_{i,3} f_{j',j_1}`,
    "s0 e_{j,k} f_{j,k} ->min s0 e_{i,3} f_{j',j1}",
  ],
  [tex`s_0 \alpha \beta_j \to_{\min} s_0 \Gamma \phi \ell`, 's0 α β_j ->min s0 Γ ϕ ℓ'],
  [tex`q_{\mathrm{idle}} \mathit{go}\,\text{yes} \to_{\min} q_f a_{new}`, 'qIdle go yes ->min qF aNew'],
  [tex`\mathit{idle}~ a \to_{\min} \mathit{busy}~ b`, 'idle a ->min busy b'],
  [tex`s_0 \bar a \hat{b}_j \overline{c_j} \to_{\min} s_0`, 's0 aBar bHat_j cBar_j ->min s0'],
  [tex`s_0 (ab)^2 \to_{\min} s_0 (c^2)^3`, 's0 a^2 b^2 ->min s0 c^6'],
  [
    tex`s_0 a_j \to_{\min} s_0 (a_j)_{\uparrow_{one}} (b)_{\downarrow_{spread}} (c)\downarrow_{\sigma_j} (d)\uparrow_2`,
    's0 a_j ->min s0 (a_j) up one (b) down spread (c) down j (d) up 2',
  ],
  [tex`s_0 a \to_{\min} s_0 \mid p_j^2~ \neg q_j \lnot n_*`, 's0 a ->min s0 | p_j^2 !q_j !n_*'],
  [tex`s_0 a \to_{\min} s_0 b ~\neg~ q ~|~ p`, 's0 a ->min s0 b | p !q'],
  [tex`s_0 a \to_{\min} s_0 b\,|_{p, \neg q}`, 's0 a ->min s0 b | p !q'],
  [tex`s_0 a \to_{\min} s_0 b \quad \mid \neg q, p`, 's0 a ->min s0 b | p !q'],
])('%s', (latex, rule) => {
  expect(rulesIn(`$${latex}$`)).toEqual([rule]);
});

describe('a guess is marked', () => {
  test.each([
    [
      tex`\{ s_0 a_j \to_{\min} s_1 \mid 1 \le j \le n \}`,
      's0 a_j ->min s1',
      "'1≤j≤n' follows it and is not part of it",
    ],
    [tex`s_0 a \to_{\modmin} s_1`, 's0 a ->min s1', tex`the command \modmin is unknown`],
    [tex`s_0 \to_1 s_1 (b)\uparrow_\none`, 's0 ->1 s1 (b) up one', tex`the command \none is unknown`],
    [tex`s_0 a \to_{\max} s_1, \alpha = min`, 's0 a ->max s1', "'α=min' follows it and is not part of it"],
    ['s0 go ->1 s1', 's0 g o ->1 s1', "'go' is taken for 2 objects"],
    [tex`s_0 a \to s_1`, 's0 a ->max s1', 'the arrow has no mode, and max is assumed'],
    [tex`s_0 \to s_1 a`, 's0 ->min s1 a', 'the arrow has no mode, and min is assumed'],
    [
      tex`s_0 a \to_{\min} s_1 (b)_\downarrow`,
      's0 a ->min s1 (b) down repl',
      '↓ has no target, and repl is assumed',
    ],
    [tex`s_0 a \to_{\min} s_1 (b, here) (c, out)`, 's0 a ->min s1 b (c) up one', "'out' is taken for up one"],
    [tex`s_0 a \to_{\min} s_1 (b, in_2)`, 's0 a ->min s1 (b) down 2', "'in' is taken for down"],
    [tex`s_0 a \to_{\min} s_1 \mid p \neg q r`, 's0 a ->min s1 | p !q !r', 'r is taken for an inhibitor'],
    [tex`s_0 a \to_{\min} s_1 \mid \neg q~ p`, 's0 a ->min s1 | p !q', 'p is taken for a promoter'],
    [
      tex`s_0 a_j \to_{\min} s_1 b, \quad j \neq i`,
      's0 a_j ->min s1 b',
      "'j≠i' follows it and is not part of it",
    ],
    [
      tex`s_0 a_j \to_{\min} s_1 b \text{ if } j < i`,
      's0 a_j ->min s1 b',
      "'if j<i' follows it and is not part of it",
    ],
  ])('%s', (latex, rule, doubt) => {
    expect(rulesIn(`\\[${latex}\\]`)).toEqual([`${rule} // check line 1: ${doubt}`]);
    expect(remarksOn(`\\[${latex}\\]`)).toEqual([`1 doubt: ${doubt}`]);
  });
});

describe('what cannot be read is refused with its cause', () => {
  test.each([
    [tex`s_0 a^n \to_{\min} s_1`, 'the power of a^n is not a number'],
    [tex`s_0 a^0 \to_{\min} s_1`, 'the power 0 is out of range'],
    [tex`s_0 a^{9007199254740992} \to_{\min} s_1`, 'the power 9007199254740992 is out of range'],
    [tex`s_0 a_j \to_{\min} s_1 a_{j+1}`, 'the subscript of a_j+1 is not one cell or two'],
    [tex`s_0 a_{h,j,k} \to_{\min} s_1`, 'the subscript of a_h,j,k is not one cell or two'],
    [tex`s_0 a_* \to_{\min} s_1`, 'only an inhibitor can have the subscript *'],
    [tex`s_0 a \to_{\alpha} s_1`, "the mode 'α' is not 1, +, min or max"],
    [tex`s_0 \to_{\max} s_1`, 'max needs an object on the left'],
    [tex`s_0 \foo \to_{\min} s_1`, tex`the command \foo is unknown`],
    [tex`s_0 a \myarrow_{\min} s_1`, tex`the command \myarrow is unknown`],
    [tex`s_0 a \to_{\min} s_1 (b)`, 'a message has no direction'],
    [
      tex`s_0 a \to_{\min} s_1 \quad (b)_{\uparrow_{j+1}}`,
      "the target 'j+1' is not repl, one, spread or a cell",
    ],
    [tex`s_0 a \to_{\min} s_1 (b`, 'a bracket is never closed'],
    [tex`s_0 a \to_{\min} s_1 b^{2`, 'the brace { has no partner'],
    [tex`s_0 a \to_{\min} s_1 \mathit{cells}`, "'cells' cannot be a name in a .pmod file"],
    [tex`s_0 a + s_0 b \to_{\min} s_1`, "'+' has no meaning at its place in a rule"],
    [tex`a b \to a c`, 'it is a rule with no states'],
    [tex`a b \to_{\max} c`, 'it is a rule with no states'],
    [tex`[a \to b]_1`, 'it has membrane brackets'],
    [tex`s_0 a \to s_1 b \to s_2`, 'it has more than one arrow'],
  ])('%s', (latex, reason) => {
    expect(rulesIn(`\\[${latex}\\]`)).toEqual([]);
    expect(remarksOn(`\\[${latex}\\]`)).toEqual([`1 unread: ${reason}`]);
  });
});
