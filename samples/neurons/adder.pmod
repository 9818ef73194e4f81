// An adder of one neuron. The numbers come in binary, lowest bit first, and the sum leaves in the same way from step 2 on.

module SevenAndEleven {
  input x1: 1 1 1
  input x2: 1 1 0 1
  output y

  // It holds the two bits and the carry.
  neuron add
    one: a -> a
    two: a^2 / a -> λ
    three: a^3 / a^2 -> a

  synapses x1 -> add, x2 -> add, add -> y

  result binary(y, 2)
  finally eighteen: result == 18
}

check Adder {
  pick m in 0..31
  pick n in 0..31
  input x1: binary(m)
  input x2: binary(n)
  output y

  neuron add
    one: a -> a
    two: a^2 / a -> λ
    three: a^3 / a^2 -> a

  synapses x1 -> add, x2 -> add, add -> y

  result binary(y, 2)
  finally adds: result == m + n
  always smallCarry: #a@add <= 3
  halts within 7 steps
}
