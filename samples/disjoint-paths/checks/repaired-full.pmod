// The constraints of repaired.pmod for every repaired rule set, with and without the optimization: on every graph
// of up to 6 cells, and for the directed ones on every orientation of every graph of up to 5. This is a long run.

import "../directed.pmod"

check EdgeRepairedFull uses EdgeRepaired {
  graphs up to 6 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == edgeConnectivity(s, t)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check EdgeRepairedOptimizedFull uses EdgeRepairedOptimized {
  graphs up to 6 cells
  pick s, t
  cell s: s0 g_t

  finally flowArcs: all j: all k: #c_k@j == #p_j@k and #c_k@j <= 1 and (#c_k@j == 1 implies neighbor(j, k))
  finally sourceAndTarget: #p_*@s == 0 and #c_*@t == 0
  finally inFlowIsOutFlow: all j: j == s or j == t or #c_*@j == #p_*@j
  finally onlyPaths: acyclic(c)
  finally maximum: #c_*@s == edgeConnectivity(s, t)
  finally finished: state == s0
  halts within 10 + 6 * cellCount * arcCount steps
}

check NodeRepairedFull uses NodeRepaired {
  graphs up to 6 cells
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

check NodeRepairedOptimizedFull uses NodeRepairedOptimized {
  graphs up to 6 cells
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

check EdgeDownFull uses EdgeDown {
  graphs up to 5 cells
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

check EdgeDownOptimizedFull uses EdgeDownOptimized {
  graphs up to 5 cells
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

check EdgeUpFull uses EdgeUp {
  graphs up to 5 cells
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

check EdgeUpOptimizedFull uses EdgeUpOptimized {
  graphs up to 5 cells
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

check NodeDownFull uses NodeDown {
  graphs up to 5 cells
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

check NodeDownOptimizedFull uses NodeDownOptimized {
  graphs up to 5 cells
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

check NodeUpFull uses NodeUp {
  graphs up to 5 cells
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

check NodeUpOptimizedFull uses NodeUpOptimized {
  graphs up to 5 cells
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
