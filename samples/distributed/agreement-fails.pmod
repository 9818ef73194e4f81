// Two rounds are too few for two crashes. In each round, the only cell that knows tells just one other, and crashes.

import "agreement.pmod"

check TooFewRounds extends Agreement {
  graphs complete up to 4 cells
  crashes up to 2
  cell *: talking yes^v round^2
}
