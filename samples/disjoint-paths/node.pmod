// Node-disjoint paths, as published. The rules and their numbers are those printed in section 7 of
// M. J. Dinneen, Y.-B. Kim and R. Nicolescu, "Edge- and Node-Disjoint Paths in P Systems", MeCBIC 2010.
// They can return paths that share a cell, and leave cycles in the flow; repaired.pmod mends that.

import "edge.pmod"

// The edge rules with a new state s7, in which a cell acts as if it were split into an entry and an exit.
ruleset NodeDisjoint extends EdgeDisjoint {
  drop state s7

  7.1: s7 v           ->min s12 w w     (v) both repl // pass on the clearing wave
  7.2: s7 a a         ->min s13 a a w w (a) both repl // pass on the finishing wave
  7.3: s7 n_j f_j p_k ->min s10 q_j p_k               // a cell on a path is full, so it can only push back
  7.4: s7 n_j f_j     ->min s8  q_j                   // a free cell takes in the search
  7.5: s7 c_j b_j     ->min s8  e_j                   // take in a pushback
  7.6: s7 h_j         ->min s8  e_j                   // a second visit, this time to the exit
  7.7: s7 r_j         ->min s11 r_j                   // after that visit, wait on for the first one's answer
  7.8: s7 q_j         ->min s7  m_j     (x_i) both j  // give up an earlier visit
  7.9: s7 f_j         ->min s7          (x_i) both j  // refuse a search over a spent arc
}

// The paper's example, from cell 1 to cell 6. This cell order gives the run of its trace tables.
module NodeExample uses NodeDisjoint {
  cells 1, 3, 4, 2, 6, 5
  arcs 1 -> 2, 1 -> 4, 2 -> 3, 2 -> 4, 4 -> 3, 3 -> 5, 3 -> 6, 4 -> 5, 5 -> 6
  cell 1: s0 g_6
}

// The optimization of the paper's section 3.4: the source never again tries a neighbor that has failed.
ruleset NodeDisjointOptimized extends NodeDisjoint {
  replace 5.3: s5 d_j x_j ->min s5 a
}
