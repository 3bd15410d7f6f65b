/** What the names of columns and attributes say about them. */

/** Words for the two ends of an edge. Any first word may pair with any second. */
const END_WORDS = [
  "source target",
  "from to",
  "src dst",
  "src dest",
  "src tgt",
  "origin destination",
  "orig dest",
  "start end",
  "tail head",
  "parent child",
  "von nach",
  "origen destino",
].map((pair) => pair.split(" "));
/** Words that name the ends only as a pair, and alone. Accents do not count. */
const END_PAIRS = [
  "upstream downstream",
  "departure arrival",
  "sender receiver",
  "sender recipient",
  "quelle ziel",
  "start ziel",
  "depart arrivee",
  "source cible",
  "origine destination",
  "origine destinazione",
  "partenza arrivo",
  "origem destino",
  "desde hasta",
  "van naar",
  "fra til",
  "fran till",
  "откуда куда",
  "起点 终点",
  "始点 終点",
].map((pair) => pair.split(" "));
/** Marks that only hint at ends, since vertices are named this way too. */
const END_MARKS = [["1", "2"], ["a", "b"], ["u", "v"], ["i", "j"]];
const PLAIN_STEM = /^(node|vertex)?(id|name|label)?$/;
const NOT_A_VERTEX = /time|date|year|^(lat|lon|lng|x$|y$)/;

const SIMILARITY = /similarity|correlation|identity|\b(ani|pident|corr)\b/;
/** Names for a weight, surest first. */
const WEIGHT_NAMES = [
  /^(edge)?weights?$/,
  /weight|cost(s|\b)|distance|\bdist\b|length|\bvalues?\b/,
  /\b(price|len|wt|w|km|miles|met(er|re)s|kosten|gewicht|distanz|entfernung|poids|peso)\b/,
];
const ID =
  /^(|unnamed \d+|no|nr|num|row|edge|[fgo]id|(edge|link|row|object)id)$|\b(id|index|idx|key|s?uid|[gu]uid)$/;
const DETAIL =
  /\b(type|kind|class|category|interaction|relation|notes?|comments?|status|colou?r|units?)$/;
const NOT_A_MEASURE =
  /\b(year|date|timestamp|zip|postcode|phone|code|version|vlan|port|group|layer)\b/;

/** A name as lower-case words, without decoration or accents: `~From`, `dist:int`, `edgeWeight`. */
export function words(name: string): string {
  if (/^[a-z\d]*$/.test(name)) return name;
  const plain = /[^ -~]/.test(name) ? name.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : name;
  return plain.replace(/:(int|long|float|double|string)$/i, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase()
    .replace(/[^a-z0-9\u00c0-\uffff]+/g, " ").trim();
}

function squashed(name: string): string {
  return words(name).replaceAll(" ", "");
}

/** The two columns named as an edge's ends. With `hinted`, `node1` and `node2` count too. */
export function namedEndpoints(names: readonly string[], hinted = false): number[] | undefined {
  const keys = names.slice(0, 200).map(squashed);
  const endings = END_WORDS.map(([, second]) => second);
  let found: number[] | undefined;
  // Words that belong together come first, then any first word with any second.
  for (
    const [pairs, isCrossed] of [[END_WORDS, false], [END_WORDS, true], [
      hinted ? END_MARKS : [],
      false,
    ]] as const
  ) {
    for (const [first, partner] of pairs) {
      for (let source = 0; source < keys.length; source++) {
        const key = keys[source];
        const leads = first.length > 1 && key.startsWith(first);
        if (!leads && !key.endsWith(first)) continue;
        const stem = leads ? key.slice(first.length) : key.slice(0, -first.length);
        const target = (isCrossed ? endings : [partner])
          .map((second) => keys.indexOf(leads ? second + stem : stem + second)).find((at) =>
            at >= 0
          );
        // `pc1`, `pc2`, `pc3` are a series, and not a pair.
        const isSeries = first === "1" && [0, 3].some((next) => keys.includes(stem + next));
        if (target === undefined || isSeries || (stem && NOT_A_VERTEX.test(stem))) continue;
        if ((!stem || PLAIN_STEM.test(stem)) && (first.length > 1 || !found)) {
          return [source, target];
        }
        found ??= [source, target];
      }
    }
  }
  return found ??
    END_PAIRS.find((pair) => pair.every((word) => keys.includes(word)))?.map((word) =>
      keys.indexOf(word)
    );
}

/** The columns named as the x and y of one end and of the other: `x1` to `y2`, or `from_lon` to `to_lat`. */
export function namedCoordinates(names: readonly string[]): number[] | undefined {
  const keys = names.slice(0, 200).map((name) =>
    squashed(name).replace(/longitude|long|lng/, "lon").replace("latitude", "lat")
  );
  for (const axes of [["x", "y"], ["lon", "lat"]]) {
    if (!keys.some((key) => key.includes(axes[1])) || keys.includes(`${axes[0]}3`)) continue;
    for (const ends of [...END_WORDS, ["0", "1"], ["1", "2"], ["a", "b"]]) {
      const found = ends.flatMap((end) =>
        axes.map((axis) => keys.findIndex((key) => key === end + axis || key === axis + end))
      );
      if (!found.includes(-1)) return found;
    }
  }
}

/** How surely a name is a weight's: from 3 for `weight` down to 0 for a name that is not. */
export function weightNameStrength(name: string): number {
  const text = words(name);
  const tier = ID.test(text) ? -1 : WEIGHT_NAMES.findIndex((pattern) => pattern.test(text));
  return tier < 0 ? 0 : WEIGHT_NAMES.length - tier;
}

export function isWeightName(name: string): boolean {
  return weightNameStrength(name) > 0;
}

/** `id`, `SUID`, a multigraph's `key`, or the empty name of pandas' index. */
export function isIdName(name: string): boolean {
  return ID.test(words(name));
}

/** `type`, `note`: said of an edge, and never one of its ends. */
export function isDetailName(name: string): boolean {
  return DETAIL.test(words(name));
}

/** `year`, `zip`: numbers that measure nothing. */
export function namesNoMeasure(name: string): boolean {
  return NOT_A_MEASURE.test(words(name));
}

export function isSimilarityName(name: string): boolean {
  const text = words(name);
  return SIMILARITY.test(text) && !/dissimilar|distance/.test(text);
}

/** The column that a name picks, exactly or but for case and decoration; -1 if none. */
export function findNamed(names: readonly (string | undefined)[], wanted: string): number {
  const exact = names.indexOf(wanted);
  if (exact >= 0) return exact;
  return names.findIndex((name) => name && squashed(name) === (squashed(wanted) || wanted));
}
