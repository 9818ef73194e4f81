// Arithmetic with terms. A number is that many units, and a rule takes the same time for 10^15 as for 10.

ruleset Arithmetic {
  states starting, working, done
  objects x(), y() // the two numbers
  objects total(), difference(), product(), quotient(), remainder()

  add:      starting                        ->1 working total(X Y)    | x(X) y(Y)
  subtract: starting                        ->1 working difference(D) | x(Y D) y(Y) // no match if y is the greater
  prepare:  starting                        ->1 working product(X) quotient() remainder(X) | x(X)

  // Braces work inside an object, again and again in one step.
  multiply: working product{1}              ->+ done product{Y}              | y(Y) // each unit becomes y units
  divide:   working remainder{Y} quotient{} ->+ done remainder{} quotient{1} | y(Y) (0 < Y)
  finish:   working                         ->1 done
}

module Numbers uses Arithmetic {
  cells 1
  cell 1: starting x(1000000007) y(65536)
  finally adds: #total(1000065543) == 1
  finally subtracts: #difference(999934471) == 1
  finally multiplies: #product(65536000458752) == 1
  finally divides: #quotient(15258) == 1 and #remainder(51719) == 1
  halts within 2 steps
}

// Euclid's algorithm, for two numbers above 0.
ruleset Euclid {
  states reducing, done
  objects n(), gcd()

  equal:  reducing n(X) n(X) ->1 done     gcd(X)
  reduce: reducing n(X Y 1)  ->1 reducing n(Y 1) | n(X) // takes the smaller from the greater
}

module Gcd uses Euclid {
  cells 1
  cell 1: reducing n(1071) n(462)
  always multiples: #n(X^21) == #n(_)
  finally found: #gcd(21) == 1
  halts within 12 steps
}

check Calculates uses Arithmetic {
  cells 1
  pick a, b in 0..20
  cell 1: starting x(a) y(b)
  finally adds: some total(T): T == a + b
  finally subtracts: a >= b implies some difference(D): D == a - b
  finally multiplies: some product(P): P == a * b
  finally divides: b > 0 implies some quotient(Q): some remainder(R): Q == a / b and R == a % b
  halts within 2 steps
}

check GcdDivides uses Euclid {
  cells 1
  pick V: 2 of n(1..30)
  cell 1: reducing V
  result objects gcd(_)
  confluent
  finally found: #gcd(_) == 1
  finally divides: all gcd(G): initially(all n(A): A % G == 0)
  // In n(D _), D takes every value up to the number.
  finally greatest: all gcd(G): initially(all n(D _): D > G implies some n(A): A % D != 0)
}
