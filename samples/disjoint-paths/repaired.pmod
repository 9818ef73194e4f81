// Edge- and node-disjoint paths that meet all of the paper's output constraints, whatever choices are made.
// These are the rule sets that `pmod paths` runs. Like the printed ones, they use only min, max and repl.

import "node.pmod"

// The printed search can leave cycles in the flow. So when it is over, the source walks the flow depth first.
// A walk that meets itself has found a cycle, and erases it on the way back. An arc is confirmed once all that
// follows it is, so confirmed arcs form no cycle. What the walk never reaches can only be cycles, and is dropped.
ruleset EdgeRepaired extends EdgeDisjoint {
  states s14..s16
  objects o_j  // the walk comes in from j, along the flow
  objects c'_j // a c_j that is confirmed
  objects p'_j // a p_j that is confirmed

  replace 5.6: s5 a k    ->min s14 a k               // the search is over: walk before finishing
  6.4:         s6 o_j    ->min s6  p'_j (y_i) both j // no flow leaves the target, so it confirms at once
  7.9:         s7 o_j    ->min s14 q_j               // take in the walk

  14.1: s14 a c_j        ->min s15 a d_j   (o_i) both j  // walk on along an arc of the flow
  14.2: s14 q_j          ->min s7  p'_j    (y_i) both j  // none is left: confirm the arc that led here
  14.3: s14 a k          ->min s13 a a w w (a) both repl // none is left at the source: finish

  15.1: s15 d_j y_j      ->min s14 c'_j         // the arc is confirmed
  15.2: s15 d_j x_j q_k  ->min s7  (x_i) both k // this cell is on a cycle: erase both of its arcs
  15.3: s15 o_j          ->min s16 (x_i) both j // the walk has met itself: erase the cycle, backwards

  16.1: s16 d_j x_j      ->min s14 // the erasing has come full circle

  replace 13.3: s13 t_j  ->min s0     // drop the search's record of a failed pushback
  13.6:         s13 p_j  ->min s0     // drop its record of a way in
  13.7:         s13 c_j  ->min s0     // drop its record of a way out
  13.8:         s13 p'_j ->min s0 p_j // a confirmed way in is output
  13.9:         s13 c'_j ->min s0 c_j // a confirmed way out is output
}

// Two repairs. One rule keeps a second path out of a cell whose pushback has failed. And since a cell is on at
// most one path, a cycle lies apart from all paths: a token runs down each path, and the rest is dropped.
ruleset NodeRepaired extends NodeDisjoint {
  states s14, s15
  objects o_j  // the token comes in from j, along a path
  objects c'_j // a c_j that is confirmed
  objects p'_j // a p_j that is confirmed

  // A cell with t_k is as full as one with p_k, but 7.3 overlooks it, and 7.4 would take it for free.
  7.3b before 7.4: s7 n_j f_j t_k ->min s7 m_j t_k (x_i) both j

  replace 5.6: s5 a k             ->min s14 a k                    // the search is over: confirm the paths before finishing
  6.4:         s6 o_j p_j         ->min s15 p'_j                   // a token has reached the target
  7.10:        s7 o_j c_k         ->min s7  p'_j c'_k (o_i) both k // confirm this cell's two arcs, and pass the token on

  14.1: s14 c_j                   ->min s7  c'_j    (o_i) both j  // send a token down every path at once
  14.2: s14 a k                   ->min s13 a a w w (a) both repl // there is no path: finish
  14.3: s14 k                     ->min s7                        // there are paths: wait for the target to finish

  15.1: s15 p_j                   ->min s6  p_j                   // more tokens are on their way
  15.2: s15 a z                   ->min s13 a a w w (a) both repl // all have come: finish

  replace 13.3: s13 t_j           ->min s0     // drop the search's record of a failed pushback
  13.6:         s13 p_j           ->min s0     // drop its record of a way in
  13.7:         s13 c_j           ->min s0     // drop its record of a way out
  13.8:         s13 p'_j          ->min s0 p_j // a confirmed way in is output
  13.9:         s13 c'_j          ->min s0 c_j // a confirmed way out is output
}

// EdgeRepaired, with a source that never again tries a neighbor that has failed.
ruleset EdgeRepairedOptimized extends EdgeRepaired {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// NodeRepaired, with a source that never again tries a neighbor that has failed.
ruleset NodeRepairedOptimized extends NodeRepaired {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// With EdgeDisjoint in place of EdgeRepaired, this ends with a cycle in the flow.
module NoCycle uses EdgeRepaired {
  cells 1..5
  arcs 1 -> 2, 1 -> 3, 1 -> 4, 1 -> 5, 2 -> 3, 2 -> 4, 2 -> 5
  cell 3: s0 g_4
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@3 == edgeConnectivity(3, 4)
}

// With NodeDisjoint in place of NodeRepaired, this ends with two paths through cell 2.
module NoSharedCell uses NodeRepaired {
  cells 1..6
  arcs 2 -> 5, 2 -> 4, 2 -> 3, 5 -> 3, 2 -> 1, 4 -> 1, 2 -> 6, 5 -> 6, 4 -> 6
  cell 5: s0 g_4
  finally disjoint: all j: j == 5 or #c_*@j <= 1
  finally maximum: #c_*@5 == nodeConnectivity(5, 4)
}
