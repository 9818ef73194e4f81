// With delays, an offer that has come a long way round can be the first. Three cells are enough to show it.

import "search.pmod"

check WithDelays extends Shortest {
  graphs up to 4 cells
  asynchronous
}
