/** A scheme has two letters or more, which tells it from the drive of a Windows path. */
export function isUri(uriOrPath: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(uriOrPath);
}
