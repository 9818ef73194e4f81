// All of the paper's output constraints, for the repaired and the directed rule sets, on graphs small enough
// to take seconds. repaired-full.pmod goes one cell further, and also covers the optimized rule sets.

import "../directed.pmod"

check EdgeRepairedSmall uses EdgeRepaired {
  graphs up to 5 cells
  pick s, t
  cell s: s0 g_t

  // Both ends of a flow-arc know of it, and it follows an arc of the structure.
  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == edgeConnectivity(s, t)
  // No cell is left waiting.
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check NodeRepairedSmall uses NodeRepaired {
  graphs up to 5 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally nodeDisjoint: all j: j == s or j == t or #c_*@j <= 1
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == nodeConnectivity(s, t)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check EdgeDownSmall uses EdgeDown {
  graphs up to 4 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies parent(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == edgeConnectivity(s, t, down)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check EdgeUpSmall uses EdgeUp {
  graphs up to 4 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies parent(k, j))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == edgeConnectivity(s, t, up)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check NodeDownSmall uses NodeDown {
  graphs up to 4 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies parent(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally nodeDisjoint: all j: j == s or j == t or #c_*@j <= 1
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == nodeConnectivity(s, t, down)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check NodeUpSmall uses NodeUp {
  graphs up to 4 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies parent(k, j))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally nodeDisjoint: all j: j == s or j == t or #c_*@j <= 1
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == nodeConnectivity(s, t, up)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}
