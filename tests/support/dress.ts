/** Random graphs, written as people and programs write them. All names and headers are made up. */
import { randomBelow } from "./graphs.ts";

const TOWNS = "Leeds York Hull Bath Derby Ripon Truro Wells Ely Perth Oban Luton".split(" ");
const LONG_TOWNS = [
  "New York",
  "New Haven",
  "San Jose",
  "San Diego",
  "El Paso",
  "Boston",
  "Salt Lake City",
  "Reno",
  "Santa Fe",
  "Tulsa",
  "Las Vegas",
  "Fort Worth",
];
const NAMINGS = [
  (v) => v + 1,
  (v) => v,
  (v) => 100 + 7 * v,
  (v) => String.fromCharCode(65 + v),
  (v) => `n${v}`,
  (v) => TOWNS[v],
  (v) => LONG_TOWNS[v],
];
const KNOWN_ENDS = [
  ["source", "target"],
  ["From", "To"],
  ["src", "dst"],
  ["Origin", "Destination"],
  ["from_id", "to_id"],
  ["node1", "node2"],
  ["von", "nach"],
  ["Départ", "Arrivée"],
];
const UNKNOWN_ENDS = [["Town", "Neighbour"], ["Lähtö", "Kohde"], ["Honnan", "Hová"], [
  "出发",
  "到达",
]];

/** A seeded source of choices. */
export function chooser(seed) {
  const below = randomBelow(seed * 7919 + 1);
  below(1);
  const pick = (items) => items[below(items.length)];
  const shuffled = (items) =>
    items.map((item) => [below(1e6), item]).sort((a, b) => a[0] - b[0]).map(([, item]) => item);
  return { below, pick, shuffled, maybe: (oneIn = 2) => below(oneIn) === 0 };
}

/** A connected graph of 4 to 12 vertices with a cycle, often with ties. */
export function someGraph({ below, pick, shuffled, maybe }) {
  const count = 4 + below(9);
  const name = pick(NAMINGS);
  const weigh = pick([() => 1 + below(9), () => 1 + below(500), () => (1 + below(400)) / 4]);
  const pairs = new Map();
  const join = (u, v) => u !== v && pairs.set(String([u, v].sort()), maybe() ? [u, v] : [v, u]);
  for (let v = 1; v < count; v++) join(v, below(v));
  for (const wanted = count + below(count - 2); pairs.size < wanted;) {
    join(below(count), below(count));
  }
  const edges = shuffled([...pairs.values()]).map(([u, v]) => [name(u), name(v), weigh()]);
  return { vertices: Array.from({ length: count }, (_, v) => name(v)), edges };
}

const unweighted = (edges) => edges.map(([u, v]) => [u, v, 1]);
const joinRows = (rows, gap, end = "\n") => rows.map((row) => row.join(gap) + end).join("");
const quoteSpaced = (rows) =>
  rows.map((row) => row.map((cell) => /^$| /.test(cell) ? `"${cell}"` : cell));

const PLAIN_STYLES = [
  (rows) => joinRows(rows, ","),
  (rows) => joinRows(rows, ",", "\r\n"),
  (rows) => joinRows(rows, ", "),
  (rows) => joinRows(rows, "\t"),
  (rows) => joinRows(rows, ";"),
  (rows) => joinRows(quoteSpaced(rows), " "),
  (rows) => joinRows(quoteSpaced(rows), " ", ";\n"),
  (rows) => joinRows(rows, ",", ",\n"),
];
const RULED_STYLES = [
  ([header, ...rows]) =>
    [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join(""),
  ([header, ...rows]) =>
    ` ${header.join(" | ")}\n${header.map(() => "------").join("+")}\n${
      rows.map((row) => ` ${row.join(" | ")}\n`).join("")
    }(${rows.length} rows)\n`,
];

const EXTRAS = {
  id: (edges) => ["id", ...edges.map((_, i) => i + 1)],
  code: (edges) => ["Road", ...edges.map((_, i) => `R${i + 1}`)],
  kind: (edges, { pick }) => ["type", ...edges.map(() => pick(["road", "rail"]))],
  note: (edges, { pick }) => ["note", ...edges.map(() => pick(["", "", "toll", "new"]))],
  date: (
    edges,
    { below },
  ) => ["opened", ...edges.map(() => `20${10 + below(15)}-0${1 + below(9)}-12`)],
  year: (edges, { below }) => ["year", ...edges.map(() => 1990 + below(30))],
  lanes: (edges, { below }) => ["lanes", ...edges.map(() => 1 + below(4))],
};

const transposed = (columns) => columns[0].map((_, row) => columns.map((column) => column[row]));
const columnsOf = (edges, names) =>
  names.map((name, at) => [name, ...edges.map((edge) => edge[at])]);

function matrixRows({ vertices, edges }, gap, diagonal = 0) {
  const weights = new Map(
    edges.flatMap(([u, v, weight]) => [[`${u}~${v}`, weight], [`${v}~${u}`, weight]]),
  );
  return vertices.map((u) =>
    vertices.map((v) => u === v ? diagonal : weights.get(`${u}~${v}`) ?? gap)
  );
}

const withLabels = (
  rows,
  vertices,
  corner = "",
) => [[corner, ...vertices], ...rows.map((row, i) => [vertices[i], ...row])];
const numbered = ({ vertices, edges }) =>
  edges.map(([u, v, weight]) => [vertices.indexOf(u) + 1, vertices.indexOf(v) + 1, weight]);

/** Each gives a text and the edges it means. Nothing in these is open to question. */
export const CLEAN_DRESSES = {
  "bare rows": ({ edges }, { pick }) => [pick(PLAIN_STYLES)(edges), edges],
  "counted rows": (
    graph,
  ) => [
    `${graph.vertices.length} ${graph.edges.length}\n${joinRows(numbered(graph), " ")}`,
    numbered(graph),
  ],
  "named columns in any order, with extras": ({ edges }, choose) => {
    const names = [
      ...choose.pick(KNOWN_ENDS),
      choose.pick(["weight", "Cost", "distance_km", "Miles"]),
    ];
    const extras = Object.values(EXTRAS).filter(() => choose.maybe(4)).map((make) =>
      make(edges, choose)
    );
    const rows = transposed(choose.shuffled([...columnsOf(edges, names), ...extras]));
    return [choose.pick([...PLAIN_STYLES, ...RULED_STYLES])(rows), edges];
  },
  "named ends and no weight": ({ edges }, choose) => {
    const extras = [EXTRAS.id, EXTRAS.kind].filter(() => choose.maybe(3)).map((make) =>
      make(edges, choose)
    );
    const rows = transposed(
      choose.shuffled([...columnsOf(edges, choose.pick(KNOWN_ENDS)), ...extras]),
    );
    return [choose.pick([...PLAIN_STYLES, ...RULED_STYLES])(rows), unweighted(edges)];
  },
  "unknown names, after a code": ({ edges }, choose) => {
    const columns = columnsOf(edges, [
      ...choose.pick(UNKNOWN_ENDS),
      choose.pick(["Miles", "Matka"]),
    ]);
    const rows = transposed([...choose.maybe() ? [EXTRAS.code(edges)] : [], ...columns]);
    return [choose.pick(PLAIN_STYLES.slice(0, 5))(rows), edges];
  },
  "a labelled matrix": (graph, { pick }) => [
    pick([...PLAIN_STYLES.slice(0, 5), ...RULED_STYLES.slice(0, 1)])(
      withLabels(matrixRows(graph, pick(["NA", "inf", "-"])), graph.vertices),
    ),
    graph.edges,
  ],
  "a bare matrix": (
    graph,
    { pick },
  ) => [pick(PLAIN_STYLES)(matrixRows(graph, pick(["NA", "inf"]))), numbered(graph)],
};

const NOTATIONS = [
  (u, v, w) => `${u} -> ${v}: ${w}`,
  (u, v, w) => `${u} -> ${v} ${w}`,
  (u, v, w) => `${u}->${v} ${w}`,
  (u, v, w) => `${u} -- ${v} : ${w}`,
  (u, v, w) => `${u} → ${v} (${w})`,
  (u, v, w) => `${u}-${v} ${w}`,
  (u, v, w) => `${u}-${v},${w}`,
  (u, v, w) => `${u}-${v}: ${w}`,
  (u, v, w) => `${u} - ${v} = ${w}`,
  (u, v, w) => `${u} to ${v} ${w}`,
  (u, v, w) => `${u},${v} ${w}`,
  (u, v, w) => `${u}, ${v}: ${w}`,
  (u, v, w) => `${u} ${v},${w}`,
  (u, v, w) => `${u} ${v}:${w}`,
  (u, v, w) => `${u} ${v} ${w}`,
  (u, v, w) => `${u} ${v} ${w} km`,
  (u, v, w) => `${u} ${v} w=${w}`,
  (u, v, w) => `(${u}, ${v})\t${w}`,
  (u, v, w) => `(${u},${v}) ${w}`,
  (u, v, w) => `(${u}, ${v}, ${w}),`,
  (u, v, w) => `{${u},${v},${w}}`,
  (u, v, w) => `edge(${u}, ${v}, ${w}).`,
  (u, v, w) => `- ${u} ${v} ${w}`,
  (u, v, w) => `* ${u},${v},${w}`,
  (u, v, w, i) => `${i + 1}. ${u} ${v} ${w}`,
  (u, v, w, i) => `${i + 1}) ${u}, ${v}, ${w}`,
];

function neighbours({ vertices, edges }) {
  return vertices.map((
    vertex,
  ) => [vertex, edges.flatMap(([u, v]) => u === vertex ? [v] : v === vertex ? [u] : [])]);
}

/** The same, for texts that may fairly get a warning or a refusal. */
export const WILD_DRESSES = {
  "any columns, under any header or none": ({ edges }, choose) => {
    const isWeighted = !choose.maybe(4);
    const names = [
      ...choose.pick([...KNOWN_ENDS, ...UNKNOWN_ENDS]),
      choose.pick(["cost", "Matka", "2024"]),
    ];
    const columns = columnsOf(edges, names.slice(0, isWeighted ? 3 : 2));
    // A lone column of numbers is the weight, by the contract.
    const allowed = isWeighted ? Object.keys(EXTRAS) : ["code", "kind", "note", "date"];
    for (const extra of allowed.filter(() => choose.maybe(4))) {
      columns.splice(
        extra === "id" || extra === "code" ? 0 : choose.below(columns.length + 1),
        0,
        EXTRAS[extra](edges, choose),
      );
    }
    const rows = transposed(columns).slice(choose.maybe(3) ? 1 : 0);
    return [choose.pick(PLAIN_STYLES)(rows), isWeighted ? edges : unweighted(edges)];
  },
  "a notation": ({ edges }, { pick }) => {
    const write = pick(NOTATIONS);
    return [edges.map(([u, v, w], i) => `${write(u, v, w, i)}\n`).join(""), edges];
  },
  "adjacency lists": (graph, { pick }) => {
    const [after, between] = pick([
      [": ", " "],
      [": ", ", "],
      [" ", " "],
      [" -> ", ", "],
      ["\t", ","],
      [",", ","],
      [",", ";"],
    ]);
    return [
      neighbours(graph).map(([vertex, others]) => `${vertex}${after}${others.join(between)}\n`)
        .join(""),
      unweighted(graph.edges),
    ];
  },
  "a title and totals": ({ edges }, { pick, maybe }) => {
    const total = edges.reduce((sum, edge) => sum + edge[2], 0);
    const foot = [
      pick(["Total", "TOTAL", "Sum", "Summe", "Grand total"]),
      pick(["", "-", "all", edges.length]),
      total,
    ];
    const rows = [...maybe() ? [["from", "to", "cost"]] : [], ...edges, foot];
    return [(maybe(3) ? "Road survey\n" : "") + pick(PLAIN_STYLES)(rows), edges];
  },
  "weights with units, beside other numbers": ({ edges }, choose) => {
    const spell = choose.pick([(w) => `${w}ms`, (w) => `$${w}`, (w) => `${w} km`]);
    const rows = transposed([
      ...columnsOf(edges.map(([u, v, w]) => [u, v, spell(w)]), ["src", "dst", "latency"]),
      EXTRAS.lanes(edges, choose),
    ]);
    return [choose.pick(PLAIN_STYLES)(rows.slice(choose.maybe() ? 1 : 0)), edges];
  },
  "a matrix with marks, totals or a hash": (graph, { pick, maybe }) => {
    let rows = matrixRows(graph, pick([0, -1, 999999, "X", "?", "NA"]));
    if (maybe(3)) return [pick(PLAIN_STYLES)(rows), numbered(graph)];
    const sum = (cells) => cells.reduce((sofar, cell) => sofar + (Number(cell) || 0), 0);
    const hasTotals = maybe(3);
    if (hasTotals) rows = [...rows, rows.map(sum)].map((row) => [...row, sum(row)]);
    const labels = hasTotals
      ? [...graph.vertices, pick(["Total", "Yhteensä", "All"])]
      : graph.vertices;
    return [
      pick(PLAIN_STYLES)(withLabels(rows, labels, pick(["", "km", "#query", "#"]))),
      graph.edges,
    ];
  },
};
