// Echo: a wave builds a spanning tree, and its echo tells the root how many cells there are.

ruleset Echo {
  states asleep, greeting, listening, counting, waiting, done
  objects r   // this cell is the root
  objects f_j // the wave, from j
  objects p_j // j is this cell's parent in the tree
  objects t   // one token, so that just one sender becomes the parent
  objects c   // a child that has yet to report
  objects e   // a child's report
  objects u   // one cell of this cell's subtree

  start: asleep r t     ->min greeting r u   (f_i) both repl
  adopt: asleep f_j t   ->min greeting p_j u (f_i) both repl (c) both j // any one sender will do

  pause:  greeting      ->min listening // the children's c arrive during this step
  clear:  listening f_j ->max waiting   // every neighbor's wave is in by now
  listen: listening     ->min waiting

  collect: waiting c e  ->max waiting
  report:  waiting p_j  ->min counting p_j | !c // the subtree is complete
  finish:  waiting r    ->min done     r   | !c

  hand: counting u      ->max done     (u) both j | p_j
  echo: counting p_j    ->min done p_j (e) both j
}

module Mesh uses Echo {
  arcs grid(2, 3)
  cell 1: asleep r t
  cell *: asleep t
  finally counted: #u@1 == 6
}

check SpanningTree uses Echo {
  graphs up to 5 cells
  graphs random 50 of 6..30 cells
  pick s
  cell s: asleep r t
  cell *: asleep t
  always noCycle: acyclic(p)
  always rootIsLast: state@s == done implies all j: state@j == done
  finally oneParent: all j: j == s or #p_*@j == 1
  finally counted: #u@s == cellCount
  halts within 5 * cellCount steps
}
