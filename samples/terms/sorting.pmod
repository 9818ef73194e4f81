// Two ways to sort numbers: one at a time into a list, and all at once by counting.

// A list is a term within a term: list(head(1) tail(head(2) tail())).
ruleset Selection {
  states sorting
  objects v() // a number to sort
  objects list(), head(), tail()

  // The greatest number that is left goes in front, so the least ends up first.
  take: sorting v(X) list(L) ->1 sorting list(head(X) tail(L)) | !v(X 1 _)
}

module IntoList uses Selection {
  cells 1
  cell 1: sorting list() v(31) v(4) v(15) v(4)
  always oneList: #list(_) == 1
  finally sorted: #list(head(4) tail(head(4) tail(head(15) tail(head(31) tail())))) == 1
  halts within 4 steps
}

// Two steps, however many numbers there are.
ruleset Ranking {
  states starting, counting, done
  objects v()      // a number to sort
  objects rank()() // a number, and how many are less than it

  start: starting           ->min counting rank(X)()  | v(X)         // once for each different number
  count: counting rank(X){} ->+   done     rank(X){1} | v(Y) (Y < X) // once for each copy of a lesser one
}

module ByRank uses Ranking {
  cells 1
  cell 1: starting v(31) v(4) v(15) v(4) v(9)
  finally ranked: #rank(4)(0) + #rank(9)(2) + #rank(15)(3) + #rank(31)(4) == 4
  halts within 2 steps
}

// Every input of up to five numbers. The list is too deep for one pattern, so the claims follow it step by step.
check SelectionSorts uses Selection {
  cells 1
  pick V: 0..5 of v(0..5)
  cell 1: sorting list() V
  result objects list(_)
  confluent
  always ordered: all list(head(A) tail(head(B) _)): A <= B
  always grows: #v(_) > 0 implies all list(L): next(#list(head(_) tail(L))) == 1
  always takesOne: #v(_) > 0 implies next(#v(_)) == #v(_) - 1
  always keepsNumbers: all v(A): #v(A) == next(#v(A) + #list(head(A) _))
  finally takesAll: #v(_) == 0
}

check RankingSorts uses Ranking {
  cells 1
  pick V: 0..5 of v(0..5)
  cell 1: starting V
  result objects rank(_)(_)
  confluent
  finally complete: all v(A): #rank(A)(_) == 1
  finally ranked: all rank(A)(R): R == initially(#v(_) - #v(A _)) // v(A _) is a number of at least A
  halts within 2 steps
}
