// Disjoint paths that follow the arcs (down) or run against them (up): the two search digraphs for which
// section 4 of the paper gives no rules. Only the forward moves of the search keep to one direction. Answers,
// pushbacks and waves still go both ways, so cells that only a backward arc leads to do no harm.

import "repaired.pmod"

// Edge-disjoint paths from parent to child.
ruleset EdgeDown extends EdgeRepaired {
  objects l_j // a path may go from this cell to j

  replace 1.1: s1  a         ->min s2 a         (n_i) both repl (l_i) up repl // also tell the parents that they lead here
  replace 5.1: s5  a n_j l_j ->min s5 d_j l_j   (f_i) both j                  // try only an arc that leads to j
  replace 8.1: s8  a n_j l_j ->min s9 a d_j l_j (f_i) both j                  // try only an unused arc that leads to j
  13.10:       s13 l_j       ->min s0                                         // forget the directions
}

// Edge-disjoint paths from child to parent.
ruleset EdgeUp extends EdgeDown {
  replace 1.1: s1 a ->min s2 a (n_i) both repl (l_i) down repl // tell the children instead
}

// Node-disjoint paths from parent to child.
ruleset NodeDown extends NodeRepaired {
  objects l_j // a path may go from this cell to j

  replace 1.1: s1  a         ->min s2 a         (n_i) both repl (l_i) up repl // also tell the parents that they lead here
  replace 5.1: s5  a n_j l_j ->min s5 d_j l_j   (f_i) both j                  // try only an arc that leads to j
  replace 8.1: s8  a n_j l_j ->min s9 a d_j l_j (f_i) both j                  // try only an unused arc that leads to j
  13.10:       s13 l_j       ->min s0                                         // forget the directions
}

// Node-disjoint paths from child to parent.
ruleset NodeUp extends NodeDown {
  replace 1.1: s1 a ->min s2 a (n_i) both repl (l_i) down repl // tell the children instead
}

// EdgeDown, with a source that never again tries a neighbor that has failed.
ruleset EdgeDownOptimized extends EdgeDown {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// EdgeUp, with a source that never again tries a neighbor that has failed.
ruleset EdgeUpOptimized extends EdgeUp {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// NodeDown, with a source that never again tries a neighbor that has failed.
ruleset NodeDownOptimized extends NodeDown {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// NodeUp, with a source that never again tries a neighbor that has failed.
ruleset NodeUpOptimized extends NodeUp {
  replace 5.3: s5 d_j x_j ->min s5 a
}

// Cell 1 has three neighbors, but only two paths to cell 5 follow the arcs.
module Downhill uses EdgeDown {
  cells 1..5
  arcs 1 -> 2, 1 -> 3, 4 -> 1, 2 -> 3, 2 -> 5, 3 -> 5, 4 -> 5
  cell 1: s0 g_5
  finally twoPaths: #c_*@1 == 2
  finally withTheArcs: all j: all k: #c_k@j > 0 implies parent(j, k)
}
