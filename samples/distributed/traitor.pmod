// What the disjoint paths are for: getting a value past a traitor, between cells that need not be neighbors. A traitor
// is on at most one of the node-disjoint routes, so with three of them the true value has the majority.
// The traitor helps to build the routes like any other cell, and lies only afterwards.

import "../disjoint-paths/repaired.pmod"

// These rules start where the search has ended: in s0, with c_j and p_j along each route.
ruleset Relaying extends NodeRepaired {
  states counting, decided
  objects input()   // at the source
  objects word_j()  // the value, as j passes it on
  objects routes()  // at the target: how many there are
  objects votes()() // at the target: a value, and the routes that brought it
  objects decision()
  objects link_j    // j is a neighbor

  send:  s0 c_j                             ->min s0 (word_i(X)) both j | input(X)
  relay: s0 word_j(X) p_j c_k               ->1   s0 (word_i(X)) both k
  count: s0 routes{}                        ->+   counting routes{1}    | p_j

  // It decides as soon as a value has most of the routes, so a silent one cannot hold it up.
  decide: counting votes(X)(N)              ->1 decided  decision(X) | routes(R) (R < N N)
  vote:   counting word_j(X) p_j votes(X){} ->+ counting votes(X){1}
}

// It tells each neighbor what it likes: 0, 1, or a 2 that counts for nothing, which is as good as silence.
ruleset Lying extends Relaying {
  states lying, gone
  objects lie()

  replace relay: s0 word_j(_) ->1 lying lie(0) lie(1) lie(2) | c_k
  lying             link_j    ->+ gone (word_i(X)) both j    | lie(X)
}

// It has no cases of its own. traitor-fails.pmod extends it too.
check Delivery uses Relaying {
  pick s, t, traitor
  pick truth in 0..1
  neighbors link_j
  cell s: s0 g_t input(truth)
  cell t: s0 routes() votes(0)() votes(1)()
  cell traitor uses Lying
  finally told: #decision(truth)@t == 1
}

check ThreeRoutes extends Delivery {
  graphs up to 5 cells
  assume nodeConnectivity(s, t) >= 3
}
