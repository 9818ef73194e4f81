/** Ends the detail of a check that is only there to be extended. The extension reads it. */
export const NO_CASES = 'no cases';
