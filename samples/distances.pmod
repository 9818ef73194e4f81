// Breadth-first search: every cell ends with as many d as it is far from the source.

ruleset Distances {
  states unreached, counting, reached
  objects m_j // the wave, from j
  objects h_j // one hop of the way through j
  objects v_j // the way through j is the one that is counted
  objects d   // one hop from the source

  // Several neighbors may bring the wave at once. They are equally far, so min.min picks any one.
  choose: unreached m_j ->min.min counting v_j

  count: counting h_j   ->max reached d (h_i) both repl | v_j
  relay: counting v_j   ->min reached   (m_i h_i) both repl // the neighbors are one hop farther

  reached m_j           ->max reached // what comes by other ways is no shorter
  reached h_j           ->max reached
}

// The source starts the wave by holding one from itself, with no hops.
module Wheel uses Distances {
  arcs ring(7)
  cell 1: unreached m_i
  finally farthest: #d@4 == 3 and #d@5 == 3
}

check Shortest uses Distances {
  graphs up to 5 cells
  graphs random 50 of 6..30 cells
  pick s
  cell s: unreached m_i
  finally exact: all j: #d@j == distance(s, j)
  halts within 2 * cellCount + 1 steps
}
