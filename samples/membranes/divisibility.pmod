// Divisibility: whether k divides n, after Păun's "Computing with membranes" (2000). The answer leaves the skin.

module TwelveByFour {
  objects a, c, c', d, yes, no
  membranes [1 [2]]

  // Each step takes k copies of a, and turns all k of c to c', or back. A remainder turns only some.
  membrane 2: a^12 c^4 d
    forth: a c -> c'
    back: a c' -> c
    done: d -> d dissolve
    priority forth > done, back > done

  membrane 1
    mixed: d c c' -> (no) out
    even: d -> (yes) out
    priority mixed > even

  result objects yes, no
  finally divides: #yes@env == 1
}

check Divides {
  objects a, c, c', d, yes, no
  membranes [1 [2]]
  pick n in 0..40
  pick k in 1..10

  membrane 2: a^n c^k d
    forth: a c -> c'
    back: a c' -> c
    done: d -> d dissolve
    priority forth > done, back > done

  membrane 1
    mixed: d c c' -> (no) out
    even: d -> (yes) out
    priority mixed > even

  result objects yes, no
  finally oneAnswer: #yes@env + #no@env == 1
  finally right: (#yes@env == 1) == (n % k == 0)
  halts within n / k + 3 steps
}
