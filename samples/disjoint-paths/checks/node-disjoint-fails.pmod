// This check fails, and is meant to: the node-disjoint rules as printed can return two paths through one cell.
// `pmod verify` finds the smallest graph on which they do.

import "../node.pmod"

check PrintedNodeDisjoint uses NodeDisjoint {
  graphs up to 6 cells
  pick s, t
  cell s: s0 g_t

  // No cell but the source and the target lies on two paths.
  finally nodeDisjoint: all j: j == s or j == t or #c_*@j <= 1
}
