export interface Summary {
  readonly title?: string;
  readonly firstSentence: string;
}

/** What a page of the manual, or the comment at the top of a sample, says of itself. */
export function summaryOf(text: string): Summary {
  const heading = /^# (.*)\s*/.exec(text);
  const [paragraph] = text
    .slice(heading?.[0].length)
    .replace(/^\/\/ ?/gm, '')
    .split(/\r?\n\r?\n/);
  const plain = paragraph.replace(/\[(.*?)\]\(.*?\)|[`*]/g, '$1').replace(/\s+/g, ' ');
  // A full stop after one capital is an author's initial.
  const [firstSentence] = plain.trim().split(/(?<=(?<!\b\p{Lu})\.) /u);
  return { title: heading?.[1], firstSentence };
}
