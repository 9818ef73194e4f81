// With two routes, one lie leaves no majority.

import "traitor.pmod"

check TwoRoutes extends Delivery {
  graphs up to 5 cells
  assume nodeConnectivity(s, t) == 2
}
