// Edge-disjoint paths, as published. The rules and their numbers are those printed in section 6 of
// M. J. Dinneen, Y.-B. Kim and R. Nicolescu, "Edge- and Node-Disjoint Paths in P Systems", MeCBIC 2010.
// They can leave cycles in the flow; repaired.pmod mends that.

import "neighbors.pmod"

// Ford and Fulkerson's method: one depth-first search after another, each of which adds a path to the flow.
ruleset EdgeDisjoint extends Neighbors {
  states s5..s13
  objects c_j // the output: a path leaves this cell for cell j
  objects p_j // the output: a path comes into this cell from cell j
  objects f_j // a request from j: carry the search on, over our unused arc
  objects b_j // a request from j: take back the flow that you send me (a pushback)
  objects y_j // the answer from j that the search reached the target
  objects x_j // the answer from j that the search found nothing
  objects q_j // the search came in from j over an unused arc
  objects e_j // the search came in from j as a pushback
  objects h_j // a pushback from j that came while this cell was waiting on its own
  objects d_j // the search went on to j over an unused arc; the answer is due
  objects r_j // the search went on to j as a pushback; the answer is due
  objects m_j // an n_j that is spent until the next search
  objects t_j // a p_j whose pushback failed, and is spent until the next search
  objects v   // the wave that clears the marks between two searches
  objects w   // one step of waiting

  4.1: s4 k             ->min s5 k // take the role of source
  4.2: s4 z             ->min s6 z // take the role of target
  4.3: s4 a             ->min s7 a // take the role of a cell in between

  5.1: s5 a n_j         ->min s5  d_j       (f_i) both j  // the source sends the search to a neighbor
  5.2: s5 d_j y_j       ->min s12 a c_j w w (v) both repl // one more path: clear the marks
  5.3: s5 d_j x_j       ->min s5  a m_j                   // no path that way
  5.4: s5 b_j           ->min s5            (x_i) both j  // the source takes no flow back
  5.5: s5 f_j           ->min s5            (x_i) both j  // no path leads through the source
  5.6: s5 a k           ->min s13 a a w w   (a) both repl // no neighbor is left to try: finish

  6.1: s6 n_j f_j       ->min s6  p_j     (y_i) both j  // the search has reached the target
  6.2: s6 v             ->min s12 w w     (v) both repl // pass on the clearing wave
  6.3: s6 a a z         ->min s13 a a w w (a) both repl // pass on the finishing wave

  7.1: s7 v             ->min s12 w w     (v) both repl // pass on the clearing wave
  7.2: s7 a a           ->min s13 a a w w (a) both repl // pass on the finishing wave
  7.3: s7 n_j f_j       ->min s8  q_j                   // take in the search over an unused arc
  7.4: s7 c_j b_j       ->min s8  e_j                   // take in a pushback
  7.5: s7 h_j           ->min s11 c_j     (x_i) both j  // refuse a second visit, and wait on
  7.6: s7 p_j q_k       ->min s10 p_j q_k               // go back to trying pushbacks
  7.7: s7 q_j           ->min s7  m_j     (x_i) both j  // give up an earlier visit
  7.8: s7 f_j           ->min s7          (x_i) both j  // refuse a search over a spent arc

  8.1: s8 a n_j         ->min s9  a d_j (f_i) both j // try an unused arc
  8.2: s8 a             ->min s10 a                  // none is left

  9.1: s9 d_j y_j e_k   ->min s7 c_j m_k (y_i) both k // success: the flow that went to k goes to j
  9.2: s9 d_j y_j q_k   ->min s7 c_j p_k (y_i) both k // success: new flow from k to j
  9.3: s9 d_j x_j       ->min s8 m_j                  // failure: on to the next arc
  9.4: s9 c_j b_j       ->min s9 c_j     (x_i) both j // refuse a pushback while waiting
  9.5: s9 n_j f_j       ->min s9 m_j     (x_i) both j // refuse a search while waiting

  10.1: s10 a p_j       ->min s11 a r_j (b_i) both j // try a pushback
  10.2: s10 a e_j       ->min s7  a c_j (x_i) both j // none is left: refuse the pushback that came in
  10.3: s10 a q_j       ->min s7  a m_j (x_i) both j // none is left: refuse the search that came in

  11.1: s11 r_j y_j e_k ->min s7  m_j m_k (y_i) both k // success: the flow from j to k is gone
  11.2: s11 r_j y_j q_k ->min s7  m_j p_k (y_i) both k // success: the flow that came from j comes from k
  11.3: s11 r_j x_j     ->min s10 t_j                  // failure: on to the next pushback
  11.4: s11 c_j b_j     ->min s7  h_j                  // a pushback comes while waiting
  11.5: s11 n_j f_j     ->min s11 m_j     (x_i) both j // refuse a search while waiting

  12.1: s12 w           ->min s12     // wait for the echoes of the clearing wave
  12.2: s12 v           ->max s12     // clear them away
  12.3: s12 m_j         ->min s12 n_j // every unused arc can be tried again
  12.4: s12 t_j         ->min s12 p_j // and so can every pushback
  12.5: s12 k           ->min s5  k   // back to the role of source
  12.6: s12 z           ->min s6  z   // back to the role of target
  12.7: s12 a           ->min s7  a   // back to the role of a cell in between

  13.1: s13 w           ->min s13    // wait for the echoes of the finishing wave
  13.2: s13 a           ->max s0     // clear them away, and stop
  13.3: s13 t_j         ->min s0 p_j // a failed pushback is still flow
  13.4: s13 n_j         ->min s0     // forget the unused arcs
  13.5: s13 m_j         ->min s0     // and the spent ones
}

// The paper's example, from cell 1 to cell 6. This cell order gives the run of its trace tables.
module EdgeExample uses EdgeDisjoint {
  cells 1, 3, 4, 2, 6, 5
  arcs 1 -> 2, 1 -> 4, 2 -> 3, 2 -> 4, 4 -> 3, 3 -> 5, 3 -> 6, 4 -> 5, 5 -> 6
  cell 1: s0 g_6
}

// The optimization of the paper's section 3.4: the source never again tries a neighbor that has failed.
ruleset EdgeDisjointOptimized extends EdgeDisjoint {
  replace 5.3: s5 d_j x_j ->min s5 a
}
