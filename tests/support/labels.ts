/** Labels that mean something in some format. */
// deno-fmt-ignore
export const AWKWARD_LABELS = [
  "</script><script>document.title='x'</script>", "<b>&amp;</b>", "]]>", "<!--", '"', 'a"b', "'", "it's", "\\", "a\\",
  "\\N", "\\u0001", "\u0001", "\0", "\x1b[31m", "\x85", "\u2028", "\ufeffa", "\uffff", "a\tb", "a\nb", "a\rb", " a", "a ",
  "a\u00a0b", "a b", "a_b", "a,b", "a;b", "a|b", "(a:1)", "[x]", "{", "=1+1", "+a", "-", "@a", "'=a", "#a", "%a", "NA",
  "007", "1.5", "1,5", "1 2", "source", "target", "p", "sp 1", "graph {", "*Vertices", "NAME: x", "sep=;", "__proto__",
  "東京", "😀", "123456789012345678901234567890",
];
