// Broadcast: one cell's news floods the structure, and reaches each cell by a shortest way.

ruleset Broadcast {
  states unaware, aware
  objects m // the news, on its way

  relay:  unaware m ->min aware (m) both repl // pass on the first copy
  ignore: aware   m ->max aware               // later copies are old news
}

module Corner uses Broadcast {
  arcs grid(3, 4)
  cell 1: unaware m
  finally everyoneKnows: all j: state@j == aware
}

check Flooding uses Broadcast {
  graphs up to 5 cells
  pick s
  cell s: unaware m
  always onTime: all j: state@j == aware implies step > distance(s, j)
  finally everyoneKnows: all j: state@j == aware and #m@j == 0
  halts within cellCount + 1 steps
}
