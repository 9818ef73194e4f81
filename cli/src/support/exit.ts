export const EXIT = { fine: 0, failed: 1, wrongCall: 2, undecided: 3, interrupted: 130 } as const;

/** The command was called wrongly, as opposed to its input being wrong (a `UserError`). */
export class WrongCall extends Error {}
