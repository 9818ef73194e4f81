// The edge-disjoint search on every graph of up to 7 cells: 1.6 billion configurations, and some minutes.

import "repaired.pmod"

check EdgeRepairedSeven extends EdgeRepairedSmall {
  graphs up to 7 cells
}
