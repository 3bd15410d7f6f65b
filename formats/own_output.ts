/**
 * Whether an input starts as the `edges` or `csv` writer does. Labels can be any text, so such an
 * input is not searched for the marks of other formats.
 */
export function startsLikeOwnOutput(head: string): boolean {
  return /^([^\t\r\n]+\t[^\t\r\n]+\t-?\d[\d.e+-]*|source,target,weight)\n/.test(head);
}
