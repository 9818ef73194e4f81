// The travelling salesman, breadth first: each step makes every path one road longer, in every way. Cities are
// numbers, and a tour starts and ends in city 1.

ruleset Salesman {
  states extending, choosing, done
  objects road()()()         // from, to, and the cost
  objects path()()()         // the route so far, the cities still to visit, and the cost
  objects via()              // a route is its last city and the way there: 3 via(2 via(1 via()))
  objects city()
  objects tour()(), best()() // a route home, and its cost

  close:  extending path(F via(R))()(C) ->+ choosing  tour(1 via(F via(R)))(C W) | road(F)(1)(W)
  extend: extending                     ->+ extending path(T via(F via(R)))(U)(C W) | path(F via(R))(city(T) U)(C) road(F)(T)(W)
  forget: extending path(_)(_)(_)       ->+ extending

  choose: choosing                      ->1 done best(R)(C) | tour(R)(C) !(tour(_)(D) (D < C))
  tidy:   choosing tour(_)(_)           ->+ done
}

module FourCities uses Salesman {
  cells 1
  cell 1: extending path(1 via())(city(2) city(3) city(4))() road(1)(2)(3) road(1)(3)(8) road(1)(4)(6) road(2)(1)(3) road(2)(3)(4) road(2)(4)(9) road(3)(1)(8) road(3)(2)(4) road(3)(4)(2) road(4)(1)(5) road(4)(2)(9) road(4)(3)(2)
  always fewPaths: #path(_)(_)(_) <= 6
  finally cheapest: #best(1 via(4 via(3 via(2 via(1 via())))))(14) == 1
  halts within 5 steps
}

// Four cities, with every cost from 1 to 3 for each of the six roads. A tour is 1, A, B, C, 1.
check FindsCheapest uses Salesman {
  cells 1
  pick a, b, c, d, e, f in 1..3
  cell 1: extending path(1 via())(city(2) city(3) city(4))() road(1)(2)(a) road(2)(1)(a) road(1)(3)(b) road(3)(1)(b) road(1)(4)(c) road(4)(1)(c) road(2)(3)(d) road(3)(2)(d) road(2)(4)(e) road(4)(2)(e) road(3)(4)(f) road(4)(3)(f)
  result sum best(_)(Cost): Cost
  confluent // the cost is; the route is not, since a tour and its reverse cost the same
  finally isTour: some best(1 via(C via(B via(A via(1 via())))))(_): B != 1 and C != A and
    some road(1)(A)(P): some road(A)(B)(Q): some road(B)(C)(R): some road(C)(1)(S): result == P + Q + R + S
  finally cheapest: all road(1)(A)(P): all road(A)(B)(Q): all road(B)(C)(R): all road(C)(1)(S):
    B != 1 and C != A implies result <= P + Q + R + S
  halts within 5 steps
}
