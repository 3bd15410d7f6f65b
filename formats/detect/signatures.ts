/** The formats that announce themselves, each known by an input's first 64 KiB. */

export function isDimacs(head: string): boolean {
  return /^p\s+[a-z]+\s+\d+\s+\d+\s*$/.test(/^[ \t]*([^c\s].*)/m.exec(head)?.[1] ?? "");
}

export function isMatrixMarket(head: string): boolean {
  return /^\s*%+MatrixMarket/i.test(head);
}

export function isTsplib(head: string): boolean {
  return /^\s*(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:/i.test(head) &&
    /^[ \t]*(DIMENSION[ \t]*:|\w+_SECTION)/im.test(head);
}

export function isJson(head: string): boolean {
  return /^\s*(\{\s*(["}]|$)|\[\s*([[{"\]]|$|-?[\d.]+\s*,))/.test(head);
}

export function isGeojson(head: string): boolean {
  return /^\W{0,9}\{/.test(head.trimStart()) && /"type"\s*:\s*"Feature(Collection)?"/.test(head) &&
    /"(features|geometry)"\s*:/.test(head) && !/"(edges|links|nodes)"\s*:\s*\[/.test(head);
}

export function isGraphml(head: string): boolean {
  return /^\s*(<[?!][^]*?)?<(\w+:)?graphml[\s>]/.test(head);
}

/** FASTA, or PHYLIP's sizes above a name and a sequence that fits them. */
export function isAlignment(head: string): boolean {
  if (/^\s*(;.*\s+)*>.*[\r\n]\s*[A-Za-z*?.-]+ *([\r\n]|$)/.test(head)) return true;
  const [, stated, line] = /^\s*\d+[ \t]+(\d+)[ \tIS]*[\r\n]\s*(.*)/.exec(head) ?? [];
  return line !== undefined && [line.replace(/^\S+/, ""), line.slice(10)].some((rest) => {
    const letters = rest.replace(/\s/g, "");
    const isWhole = letters.length === Number(stated);
    if (/^[ACGTUNRYKMSW?-]{4,}$/i.test(letters)) {
      return isWhole || (letters.length >= 10 && letters.length < Number(stated));
    }
    return /^[A-Z?*.-]{8,}$/.test(letters) &&
      (isWhole || (letters.length >= 30 && letters.length < Number(stated)));
  });
}
