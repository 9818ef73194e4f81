// Echo, with its costs. A wave spreads from the root, and a cell answers its parent once it has heard from all its
// neighbors. One message crosses each arc in each direction, however late any of them comes.

ruleset Echo {
  states asleep, woken, waiting, done
  objects root
  objects n_j // neighbor j has yet to be heard from
  objects m_j // the wave or its echo, from j
  objects p_j // j is this cell's parent in the tree

  start: asleep           ->min     woken | root
  adopt: asleep m_j n_j   ->min.min woken p_j // the first sender, or any of several

  pass: woken             ->min waiting (m_i) both j | n_j
  leaf: woken             ->min waiting

  hear:   waiting m_j n_j ->min waiting
  answer: waiting         ->min done (m_i) both j | p_j !n_*
  finish: waiting         ->min done              | root !n_*
}

// Run it with several seeds: each gives other delays, and so another tree.
module Delayed uses Echo {
  arcs grid(2, 3)
  neighbors n_j
  cell 1: asleep root
  asynchronous
  finally cost: messages == 14
}

check Wave uses Echo {
  pick r
  neighbors n_j
  cell r: asleep root
  always rootIsLast: state@r == done implies all j: state@j == done
  finally ends: state == done
  finally tree: acyclic(p) and (all j: j == r or #p_*@j == 1)
  finally cost: messages == 2 * arcCount
}

// With a common clock, the tree is a breadth-first one, so the steps go by the diameter.
check InStep extends Wave {
  graphs up to 5 cells
  halts within 4 * diameter + 4 steps
}

// With delays, the tree can be a line through all cells.
check WithDelays extends Wave {
  graphs up to 4 cells
  asynchronous
  finally quick: time <= 2 * (cellCount - 1)
}

// For `pmod verify --check Rings --format svg`.
check Rings extends Wave {
  graphs rings up to 8 cells
  halts within 2 * cellCount + 4 steps
}
