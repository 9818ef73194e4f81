// The digraphs that sections 3.1 and 3.2 of the paper use to explain augmenting paths.
// Their arcs are those that its text names. Each cell order makes the first search take the paper's first path.

import "directed.pmod"

// Section 3.1. The first path is s y x t. The second search goes s w x z t, so the two paths share x.
module Augmenting uses EdgeDown {
  cells s, t, x, y, w, z
  arcs s -> w -> x -> t, s -> y -> z -> t, y -> x -> z
  cell s: s0 g_t
  finally twoPaths: #c_*@s == 2
}

// The same digraph, but now x is full. So the second search goes s w x y z t: it pushes back the flow from y to x,
// which leaves s w x t and s y z t.
module AugmentingNodes uses NodeDown {
  cells s, t, x, y, w, z
  arcs s -> w -> x -> t, s -> y -> z -> t, y -> x -> z
  cell s: s0 g_t
  finally theOnlyWay: #c_x@w == 1 and #c_t@x == 1 and #c_z@y == 1 and #c_t@z == 1
}

// Section 3.2. The first path is s x y z t. The second search goes s y x z y t, and so visits y twice: once to
// push back the flow that enters it, and once to send on the flow that leaves it.
module SecondVisit uses NodeDown {
  cells s, x, y, z, t
  arcs s -> x -> y -> z -> t, s -> y -> t, x -> z
  cell s: s0 g_t
  finally theOnlyWay: #c_z@x == 1 and #c_t@z == 1 and #c_t@y == 1
}

// The paper also shows a digraph with two edge-disjoint paths but one node-disjoint path, without naming its arcs.
// This one has that property: everything must pass through x.
module BottleneckEdges uses EdgeDown {
  cells s, w, x, y, t
  arcs s -> w -> x -> y -> t, s -> x -> t
  cell s: s0 g_t
  finally twoPaths: #c_*@s == 2
}

// The same digraph, for node-disjoint paths.
module BottleneckNodes uses NodeDown {
  cells s, w, x, y, t
  arcs s -> w -> x -> y -> t, s -> x -> t
  cell s: s0 g_t
  finally onePath: #c_*@s == 1
}
