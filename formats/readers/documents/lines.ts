/** Each line of a text that is not blank, trimmed, and its number. */
export function* eachLine(text: string): Generator<[text: string, line: number]> {
  let line = 1;
  for (const [, content] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    if (content.trim() !== "") yield [content.trim(), line];
    line++;
  }
}
