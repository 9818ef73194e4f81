// Euclid's rules look as if they would take any number of numbers, since each subtraction keeps the common divisors.
// But they stop at the first two that are equal, so with three numbers the answer depends on the choices made.

import "arithmetic.pmod"

check AnyThree uses Euclid {
  cells 1
  pick V: 3 distinct of n(1..6)
  cell 1: reducing V
  result objects gcd(_)
  confluent
}
