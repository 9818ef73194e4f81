// A random walk: `one` hands the walker to one child, so it crosses a grid by steps right and down.
// Without a seed it takes the first child. Try --seed 1, --seed 2, …; `pmod verify` tries every walk.

ruleset Walk {
  states street, home
  objects w // the walker
  objects f // a footprint

  move: street w ->min street f (w) down one
}

module Stroll uses Walk {
  arcs grid(4, 4)
  cell 1: street w
  cell 16: home
  always oneWalker: sum j: #w@j == 1
  always neverLate: all j: #w@j == 1 implies distance(1, j) == step
  finally getsHome: #w@16 == 1
  finally sixFootprints: sum j: #f@j == 6
  halts within 6 steps
}
