import { Random } from '../../random';
import type { ChoicePoint, Chooser } from '../chooser';

/** These stand where a turn's own streams have the cell, or the choices made. */
const [DELIVERY, CRASH, REACHED, COUNTS] = [-1, -2, -3, -4];

/** Each choice has a random stream of its own, so there is no generator to save, and cells may move in any order. */
export function seededChooser(seed: number): Chooser {
  const streamAt = ({ step, cell, made }: ChoicePoint): Random => new Random(seed, step, cell, made);
  return {
    instance: (at, candidates) => streamAt(at).below(candidates.length),
    // Too many copies to draw for one by one go in lots, each a small share of what is left.
    repeats: (_, fits, candidateCount) => Math.max(1, Math.floor(fits / (128 * candidateCount))),
    receiver: (at, neighbors) => streamAt(at).below(neighbors.length),
    split: (at, neighbors, copies) => randomSplit(streamAt(at), neighbors.length, copies),
    counts: ({ step, cell }, choice) => choice.drawn(new Random(seed, step, cell, COUNTS)),
    // One packet, and then another for as long as a coin says so.
    delivery(step, { packets }) {
      const random = new Random(seed, step, DELIVERY);
      const chosen = [];
      do chosen.push(packets[random.below(packets.length)]);
      while (random.below(2) === 1);
      return chosen;
    },
    // No one chance suits short runs and long ones, so each seed has its own, down to about one in 32 turns of each cell.
    crashes({ step, cell, cellCount }) {
      const halvings = 1 + new Random(seed, CRASH).below(36 - Math.clz32(cellCount));
      return new Random(seed, step, cell, CRASH).below(2 ** halvings) === 0;
    },
    reached({ step, cell }, receivers) {
      const random = new Random(seed, step, cell, REACHED);
      return random.shuffled(receivers).slice(0, random.below(receivers.length + 1));
    },
  };
}

function randomSplit(random: Random, neighborCount: number, copies: number): number[] {
  const shares = new Array<number>(neighborCount).fill(0);
  let undealt = copies;
  // Too many copies to draw one by one are shared out by the normal approximation of that draw.
  for (let open = neighborCount; open > 1 && undealt > 0; open--) {
    if (undealt <= 256 * open) {
      for (; undealt > 0; undealt--) shares[random.below(open)]++;
    } else {
      const mean = undealt / open;
      shares[open - 1] = Math.min(
        undealt,
        Math.round(mean + nearlyNormal(random) * Math.sqrt(mean - mean / open)),
      );
      undealt -= shares[open - 1];
    }
  }
  shares[0] += undealt;
  return shares;
}

/** Within ±6. It avoids `Math.log`, whose last bit may differ between machines. */
function nearlyNormal(random: Random): number {
  let sum = -6;
  for (let draw = 0; draw < 12; draw++) sum += random.fraction();
  return sum;
}
