// Which items weigh exactly the target together? Each step tries one more item with every subset so far, so n items
// take n + 1 steps at most, and up to 2^n terms.

ruleset SubsetSum {
  states searching, found, impossible
  objects item()()   // an item's number, from 1, and its weight
  objects target()
  objects turn()     // the number of the item to try
  objects subset()() // the items that it has, and their weight
  objects n()        // an item in a subset
  objects answer()

  hit:    searching         ->1 found     answer(S)           | target(T) subset(S)(T)
  extend: searching         ->+ searching subset(S n(K))(V W) | turn(K) item(K)(W) subset(S)(V) target(T) (V W <= T)
  move:   searching turn(K) ->1 searching turn(K 1)           | item(K)(_)
  quit:   searching         ->1 impossible
}

module Solvable uses SubsetSum {
  cells 1
  cell 1: searching turn(1) subset()() target(30) item(1)(3) item(2)(34) item(3)(4) item(4)(12) item(5)(5) item(6)(9)
  always neverTooHeavy: #subset(_)(31 _) == 0
  finally solved: #answer(n(3) n(4) n(5) n(6)) == 1
  halts within 7 steps
}

module Unsolvable uses SubsetSum {
  cells 1
  cell 1: searching turn(1) subset()() target(11) item(1)(2) item(2)(4) item(3)(6) item(4)(8)
  always even: #subset(_)(X^2) == #subset(_)(_)
  finally refuted: state == impossible
  halts within 5 steps
}

// The definition: each item is taken 0 times or once. The rules never touch the terms that list these two choices.
check AgreesWithDefinition uses SubsetSum {
  objects times()
  cells 1
  pick a, b, c, d in 1..3
  pick t in 0..10
  cell 1: searching turn(1) subset()() target(t) item(1)(a) item(2)(b) item(3)(c) item(4)(d) times(0) times(1)
  finally decides: (state == found) == (some times(A): some times(B): some times(C): some times(D):
    A * a + B * b + C * c + D * d == t)
  finally weighsRight: state == found implies (sum answer(n(K) _): sum item(K)(W): W) == t
  finally noItemTwice: #answer(n(K)^2 _) == 0
  halts within 5 steps
}
