// Agreement despite crashes. In each round, a cell that has heard of a yes tells all the others. Of f + 1 rounds,
// one is free of crashes, and after that round all who are left know the same.

ruleset Flooding {
  states talking, accepting, refusing
  objects round // a round that is still to come
  objects yes

  tell:   talking round ->min talking (yes) both repl | yes
  listen: talking round ->min talking                 | !yes

  accept: talking       ->min accepting | yes !round
  refuse: talking       ->min refusing  | !round
}

// It has no cases of its own. agreement-fails.pmod extends it too.
check Agreement uses Flooding {
  pick each v in 0..1
  finally decides: crashed or state != talking
  finally agreement: all j: crashed or crashed@j or state == state@j
  finally validity: (state == accepting implies some j: v@j == 1) and (state == refusing implies v == 0)
}

check OneCrash extends Agreement {
  graphs complete up to 5 cells
  crashes up to 1
  cell *: talking yes^v round^2
  finally cost: messages <= 2 * cellCount * (cellCount - 1)
  halts within 3 steps
}

check TwoCrashes extends Agreement {
  graphs complete up to 4 cells
  crashes up to 2
  cell *: talking yes^v round^3
  finally cost: messages <= 3 * cellCount * (cellCount - 1)
  halts within 4 steps
}
