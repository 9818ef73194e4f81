// A join over many terms: makes a graph of 100,000 nodes with three arcs each, follows them from node 1, and counts the
// nodes that it reaches. reach.maude is the same.
module Reach {
  states making, searching, done
  objects size(), arc()(), unseen(), front(), visit(), reached
  making size(X 1)             ->1 making    size(X) unseen(X) arc(X)(X^2) arc(X)(X^3 1) arc(X 14)(X)
  making size(0)               ->1 searching visit(1)
  searching visit(X) unseen(X) ->+ searching front(X) reached
  searching visit(_)           ->+ searching
  searching                    ->+ searching visit(Y) | front(X) arc(X)(Y)
  searching front(_)           ->+ searching
  searching                    ->1 done
  done arc(_)(_)               ->+ done
  done unseen(_)               ->+ done
  cells 1
  cell 1: making size(100000)
}
