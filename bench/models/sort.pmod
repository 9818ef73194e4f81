// Rewriting nested terms: insertion sort on a linked list of 4,000 numbers, and then the sum of its running sums.
// sort.maude is the same.
module Sort {
  states s0
  objects cons()(), nil, make()(), input(), sorted(), insert()()(), rewind()(), sum()()()
  s0 insert(Y D 1)(P)(cons(Y)(S))  ->1 s0 insert(Y D 1)(cons(Y)(P))(S)
  s0 insert(X)(P)(S)               ->1 s0 rewind(P)(cons(X)(S))
  s0 rewind(cons(Y)(P))(S)         ->1 s0 rewind(P)(cons(Y)(S))
  s0 rewind(nil)(S)                ->1 s0 sorted(S)
  s0 input(cons(X)(L)) sorted(S)   ->1 s0 input(L) insert(X)(nil)(S)
  s0 input(nil) sorted(S)          ->1 s0 sum(S)(0)(0)
  s0 sum(cons(X)(S))(R)(T)         ->1 s0 sum(S)(R X)(T R X)
  s0 make(N 1)(X 2003)             ->1 s0 make(N 1)(X)
  s0 make(N 1)(X) input(L)         ->1 s0 make(N)(X^5 1) input(cons(X)(L))
  s0 make(0)(_)                    ->1 s0 sorted(nil)
  cells 1
  cell 1: s0 make(4000)(1) input(nil)
}
