// All numbers above one: the generator from Ionescu, Păun and Yokomori's "Spiking neural P systems" (2006).
// The number is the distance between the two spikes of y. Try `pmod results --max-steps 12`.

module AboveOne {
  output y

  neuron 1: a^2
    a^2 / a -> a
    a -> λ

  // While it fires at once, it keeps neuron 1 going, and neuron 3 gets two spikes and forgets them.
  neuron 2: a
    again: a -> a
    stop: a -> a after 1

  neuron 3: a^3
    first: a^3 -> a
    second: a -> a after 1
    a^2 -> λ

  synapses 1 -> 2, 2 -> 1, 1 -> 3, 2 -> 3, 3 -> y

  // By default it would go on for ever.
  pick step 4 neuron 2: rule stop

  result gap(y)
  always neverInARow: #a@y > 0 and #a@3 > 0 implies next(#a@y) == 0
  finally endsWithSpike: #a@y == 1
}
