// One text, without errors, that has every type of node in the grammar.

export const EXPRESSION =
  'all j: not #e_{j,*}@hub == 2 and sum k: #n_k@j + 1 < -3 implies state@j == s_0 or neighbor(j, "x y") or (#r(_)(1 X) ≠ 2)';
export const EVERY_CONSTRUCT = `import "neighbors.pmod"
ruleset R extends Neighbors { // described
  states s5..s_{7}; objects one, e_{j,k}
  5.1: s5 a n_j →min.max s6 λ (a^{2}) ↕ one (n_i) down j | n_j ¬e_{*,j}
  5.0b before 5.1: s0 one ->max s5 n_2 /* a
  comment */
  objects v(), r()(), m_j()
  s5 v(X 1 _) r(X){Y} ->+ s6 r(X){1^2} v(v(X)^2) (m_i(Y)) up repl | v(Y) (X <= Y 2) !(m_k(Z) (Z < X))
  s6 m_j(X) ->1 s5 v(X) | !v(X _)
  drop rule 0.2; drop state s3
  replace 0.1: s0 g_j ->min s5 a
}
module M uses R {
  cells hub, "x y", 1..3
  arcs hub -> 1 -> "x y",
    ring(3), from "net.csv" columns 1, 2
  cell 1..2, hub: s0 one g_hub e_{i,"x y"}
  cell *: s5 v(3 one) r(2)()
  pick step 2 cell 1: X=(2 v()) #2
  loop from step 1 to step 3; fair
  cell 3 uses Neighbors
  parents n_j; asynchronous fifo; crashes up to 1
  pick step 3 deliver 1 -> 2, hub → 1 #2
  pick step 1 cell 3: j=1 k=2, to 1, to 2^3, crash, to 1
  always p: ${EXPRESSION}
  halts within cellCount * 2 steps
}
check C uses R {
  graphs up to 4 cells; graphs random 5 of 7..9 cells
  pick s, t; pick each w in 0..1
  assume w@s == 1
  cell s: s0 g_t v(w) one^w
  always served: #one > 0 leads to state == s5
  finally q: acyclic(n) or #n_*@s == nodeConnectivity(s, t)
}
check D extends C uses R {
  graphs trees up to 5 cells
  eventually always calm: #one == 0
}
module Cell {
  objects a, b, p
  membranes [1 [2 [3]]]; weak priorities
  membrane 2: a^3 p
    1.1: a a -> b (a) in 3 (b) in (b) out δ | p !b
    low: a → λ
    priority 1.1 > low
  pick step 1 membrane 2: rule 1.1, rule #2^1
  result #b@env
}
module Spiking {
  input x: 1 0^2 binary(3); output y
  neuron 1: a^3
    a (a a)+ / a -> a after 1
  synapses x -> 1 weight 2, 1 -> y
  result gap(y)
}`;
