// Breadth-first search: each cell learns its distance from the root.

// A cell believes the first offer that it gets. That is right as long as all messages are equally fast.
ruleset FirstOffer {
  states unreached, reached
  objects offer() // a neighbor knows a path of this length
  objects distance()

  take:   unreached offer(X) ->1 reached distance(X) (offer(X 1)) both repl
  ignore: reached   offer(_) ->+ reached
}

// The repair, after Bellman and Ford: a cell that gets a better offer takes it, and tells its neighbors again.
ruleset BestOffer extends FirstOffer {
  improve before ignore: reached distance(X 1 _) offer(X) ->1 reached distance(X) (offer(X 1)) both repl | !(offer(Y) (Y < X))
}

// It has no cases of its own. search-fails.pmod extends it too.
check Shortest uses FirstOffer {
  pick r
  cell r: unreached offer(0)
  finally known: #distance(_) == 1
  finally shortest: all distance(D): D == distance(r, i)
}

check InStep extends Shortest {
  graphs up to 5 cells
  finally cost: messages == 2 * arcCount
  halts within diameter + 2 steps
}

// The time is as good as before. The price is in messages: a cell may improve once for each other cell.
check Repaired extends Shortest uses BestOffer {
  graphs up to 4 cells
  asynchronous
  finally quick: time <= diameter + 1
  finally cost: messages <= 2 * arcCount * (cellCount - 1)
}
