// Your first model: cell 1 turns each of its three a into a b for its child, all in one step.
module First {
  states s0; objects a, b
  s0 a ->max s0 (b) down repl
  cells 1, 2; arcs 1 -> 2; cell 1: s0 a^3
  finally delivered: #b@2 == 3
}
