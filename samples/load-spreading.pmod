// Load spreading: `spread` deals a cell's surplus jobs out among its children, until no cell has too many.
// Without a seed the split is even. With one it is random, and `pmod verify` tries every split.

ruleset Spreading {
  states s0
  objects w // a job that waits
  objects f // a free worker
  objects b // a job with its worker

  take:  s0 w f ->max s0 b               // rules go in order, so a cell first takes what it can
  share: s0 w   ->max s0 (w) down spread // and passes on the rest
}

// The leaves have workers enough for the worst split, since a message with no receiver would be lost.
module Farm uses Spreading {
  arcs tree(2, 2)
  cell 1: s0 w^8 f^2
  cell 2, 3: s0 f^2
  cell *: s0 f^4
  always noJobLost: sum j: #w@j + #b@j == 8
  finally allAtWork: sum j: #b@j == 8
  halts within 3 steps
}
