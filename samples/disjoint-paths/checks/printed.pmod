// The paper's output constraints that its rules, as printed, do meet on every small graph.
// For those that they do not, see node-disjoint-fails.pmod and only-paths-fails.pmod.

import "../edge.pmod"
import "../node.pmod"

check PrintedEdge uses EdgeDisjoint {
  graphs up to 5 cells
  pick s, t
  cell s: s0 g_t

  // Both ends of a flow-arc know of it, and it follows an arc of the structure.
  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  // Nothing flows into the source or out of the target.
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally maximum: #c_*@s == edgeConnectivity(s, t)
  halts within 40 * cellCount * arcCount steps
}

// Up to 5 cells, the paths are also node-disjoint. It takes 6 to see that they need not be.
check PrintedNode uses NodeDisjoint {
  graphs up to 5 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally nodeDisjoint: all j: j == s or j == t or #c_*@j <= 1
  finally maximum: #c_*@s == nodeConnectivity(s, t)
  halts within 40 * cellCount * arcCount steps
}
