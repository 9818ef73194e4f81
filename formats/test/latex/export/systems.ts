import { rulesLatex } from '#formats/latex/export/rules';
import { errorsOf, loadText } from '#language';

const many = (line) => Array.from({ length: 80 }, (_, at) => line(at + 2)).join('\n');

const TEXT = `module Nested {
  objects a, b'; membranes [1 [2 ["a_b & c"]]]; weak priorities
  membrane 2: a^3 b'
    high: a a -> b' (a) out (a) in dissolve | b' !a // 100% $ure
    low: a -> (a) in "a_b & c"
    priority high > low
}
module Spiking {
  input x: 1 0^3; output "50%"
  neuron 1: a^2; a (a a)+ / a -> a^2 after 3; a^2 -> λ
  synapses x -> 1 weight 5, 1 -> "50%"
}
module Large {
  input x: ${'1 0 '.repeat(100)}; input none
  ${many((at) => `neuron ${at}; a -> a; synapses x -> ${at}`)}
}`;

export async function systemsLatex() {
  const loaded = await loadText(TEXT, {}, { warnings: false });
  for (const { message } of errorsOf(loaded)) throw new Error(message);
  const { modules } = loaded;
  return rulesLatex(
    modules.map(({ ruleSet }) => ruleSet),
    modules,
  );
}
