/** Above this many words, an array that was copied would weigh on the limit of its memory. */
const LARGE = 2 ** 22;

/**
 * The length of the array that replaces a full one. Room that is never used takes no memory, but the old array does
 * until it is collected, so a large one grows in few steps, and its last step is a long one.
 */
export function grownLength(needed: number, most = Infinity): number {
  if (needed < LARGE) return Math.min(2 * needed, most);
  return 16 * needed > most ? most : 4 * needed;
}
