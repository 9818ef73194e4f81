// These checks fail, and are meant to: both rule sets as printed can leave a cycle in the flow, although the
// paper asks for "only paths".

import "../edge.pmod"
import "../node.pmod"

check PrintedEdgeOnlyPaths uses EdgeDisjoint {
  graphs up to 6 cells
  pick s, t
  cell s: s0 g_t

  finally onlyPaths: acyclic(c)
}

// The node rules leave no cycle on any graph of up to 6 cells, so this check draws larger ones.
check PrintedNodeOnlyPaths uses NodeDisjoint {
  graphs random 2000 of 7..14 cells
  pick s, t
  cell s: s0 g_t

  finally onlyPaths: acyclic(c)
}
