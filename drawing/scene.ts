/** Everything in the picture of one forest. */
import { type Clustering, type ClusterRule, noiseOf, numberAt } from "../analysis/clusters.ts";
import { Sensitivity } from "../analysis/sensitivity.ts";
import { groupBy } from "../core/arrays.ts";
import { UsageError } from "../core/errors.ts";
import { select } from "../core/graph.ts";
import { checkDrawable } from "../core/limits.ts";
import { componentCount, type Forest, proofOf, totalOf, weightOf } from "../core/network.ts";
import { counted, grouped, option, roughly, shortened } from "../core/wording.ts";
import { chosenClusters } from "./chosen_clusters.ts";
import type { Metadata } from "./colouring.ts";
import { boundsOf, type Box, dot } from "./geometry.ts";
import { type Layout, type LayoutName, PAGE, type PlacedEdge, type Texts } from "./layout.ts";
import { placesOf } from "./places.ts";
import { type Shading, shadingOf } from "./shading.ts";
import { placeUnusedEdges, type UnusedEdge } from "./unused_edges.ts";

/** More faint edges than this would bury the tree. */
const MOST_UNUSED_EDGES = 60;
/** No tidy layout of more vertices fits a page. */
const MOST_TIDY_VERTICES = 400;
const LONGEST_LABEL = 80;

export interface PictureOptions {
  readonly layout?: LayoutName;
  readonly metadata?: Metadata;
  /** By forest. */
  readonly clusters?: readonly Clusters[];
  /** The numbers of the only clusters to draw. */
  readonly only?: readonly number[];
}

export interface Clusters extends Clustering {
  readonly rule: ClusterRule;
  /** With `numbers`: the greatest that any run so far has given. */
  readonly greatest?: number;
}

export interface Scene extends Layout {
  readonly forest: Forest;
  readonly texts: Texts;
  /** With no word of clusters. */
  readonly caption: string;
  /** By edge: whether another minimum tree does without it. */
  readonly isTied: readonly boolean[];
  /** The edges from this one on were built already. */
  readonly firstExisting: number;
  readonly unused: readonly (UnusedEdge & { readonly placed: PlacedEdge })[];
  readonly bounds: Box;
  /** If it shows clusters: each vertex's number, which is 0 for noise, and their markup. */
  readonly clusters?: {
    readonly rule: ClusterRule;
    readonly summary: string;
    readonly numberOf: readonly number[];
    readonly shading: Shading;
  };
}

export async function scenesOf(
  forests: readonly Forest[],
  { layout: wanted, clusters, only }: PictureOptions,
): Promise<Scene[]> {
  if (only) {
    if (forests.length > 1) {
      throw new UsageError(`${option("only")} goes with one graph and one cut`);
    }
    const [forest, chosen] = chosenClusters(forests[0], clusters![0], only);
    const [scene] = await scenesOf([forest], { layout: wanted, clusters: [chosen] });
    const summary = `${only.length > 1 ? "Clusters" : "Cluster"} ${only.join(", ")} of ${
      summaryOf(clusters![0])
    }`;
    const caption = counted(forest.vertices.count, "vertex", "vertices");
    return [{ ...scene, caption, clusters: { ...scene.clusters!, summary } }];
  }
  // A forest comes once for each cut.
  const graphs = [...new Set(forests)];
  const vertexCount = forests.reduce((sum, { vertices }) => sum + vertices.count, 0);
  const isMap = forests.length === 1 && (wanted ?? (suitsMap(forests[0]) && "map")) === "map";
  checkDrawable(vertexCount, isMap);
  const scenes = [];
  for (const [index, forest] of forests.entries()) {
    const scene = await sceneOf(
      forest,
      wanted,
      graphs.length > 1 ? `Case ${graphs.indexOf(forest) + 1}. ` : "",
    );
    scenes.push(clusters ? withClusters(scene, clusters[index]) : scene);
  }
  return scenes;
}

export function summaryOf(clusters: Clusters): string {
  const { count, rule: { cut, minClusterSize } } = clusters;
  return `${counted(count, "cluster")}${cut === undefined ? "" : ` at a cut of ${cut}`}` +
    (minClusterSize ? `, with ${grouped(noiseOf(clusters).length)} as noise` : "");
}

export function titleOf({ clusters, caption }: Scene): string {
  return clusters ? `${clusters.summary}. ${caption}` : caption;
}

function withClusters(scene: Scene, clusters: Clusters): Scene {
  const { clusterOf, rule, rule: { minClusterSize, minSamples } } = clusters;
  const { marks, edges, forest: { graph: { source, target } } } = scene;
  const numberOf = Array.from(clusterOf, (_, vertex) => numberAt(clusters, vertex));
  const sizes = groupBy(numberOf, Number);
  const inner = groupBy(
    source.keys(),
    (edge) => numberOf[source[edge]] === numberOf[target[edge]] ? numberOf[source[edge]] : 0,
  );
  const patches = [...groupBy(marks, ({ members }) => numberOf[members[0]])].map((
    [number, own],
  ) => ({
    number,
    vertexCount: sizes.get(number)!.length,
    shapes: own.map(({ shape }) => shape),
    lines: (inner.get(number) ?? []).flatMap((edge) => edges[edge] ? [edges[edge].line] : []),
  }));
  // Density clusters are known by their vertices' colours, as they may be large and tangled.
  const shading = shadingOf(patches.filter(({ number }) => number > 0), !minClusterSize, [
    ...marks.flatMap(({ shape, label }) => [shape, label ?? shape]),
    ...[...edges, ...scene.unused.map(({ placed }) => placed)].flatMap((edge) =>
      edge?.weight ?? []
    ),
  ]);
  return {
    ...scene,
    caption: `${scene.caption}${minSamples > 1 ? ", by mutual reachability" : ""}`,
    bounds: boundsOf([scene.bounds, ...shading.boxes]),
    clusters: { rule, summary: summaryOf(clusters), numberOf, shading },
  };
}

async function sceneOf(
  given: Forest,
  wanted: LayoutName | undefined,
  prefix: string,
): Promise<Scene> {
  const forest = withExistingPairs(given);
  const { vertices, graph, origin } = forest;
  const texts = {
    labels: Array.from(
      { length: vertices.count },
      (_, vertex) => shortened(vertices.label(vertex), LONGEST_LABEL),
    ),
    weights: Array.from(graph.source, (_, edge) => weightOf(forest, edge) + unitOf(forest)),
    edgeNames: edgeNamesOf(forest),
  };
  const sensitivity = origin && new Sensitivity(origin);
  const isTied = Array.from(
    graph.source,
    (_, edge) => sensitivity?.isTied(origin!.tree[edge]) ?? false,
  );
  const candidates = sensitivity ? unusedEdges(sensitivity) : [];
  const layout = await layoutOf(forest, wanted, texts, candidates.length > 0);
  // Between places, or to scale, they would only be crossings.
  const passedOver = layout.name === "tidy" ? candidates : [];
  const arcs = passedOver.length > 0 ? placeUnusedEdges(layout, passedOver) : [];

  const caption = prefix + captionOf(given);
  const boxes = [
    ...layout.backdrop?.existing || layout.backdrop?.unused ? [layout.backdrop.window] : [],
    ...layout.marks.flatMap(({ shape, label }) => [shape, label ?? shape]),
    ...[...layout.edges, ...arcs].flatMap((edge) => edge?.weight ?? []),
    ...[...forest.rows ? layout.edges : [], ...arcs].flatMap((edge) =>
      (edge?.line ?? []).map((point) => dot(point))
    ),
  ];
  const unused = passedOver.map((edge, index) => ({ ...edge, placed: arcs[index] }));
  const firstExisting = given.graph.edgeCount;
  return {
    ...layout,
    forest,
    texts,
    caption,
    isTied,
    firstExisting,
    unused,
    bounds: boundsOf(boxes),
  };
}

/** What follows a weight, such as " km". */
export function unitOf({ positions }: Forest): string {
  return positions?.unit ? ` ${positions.unit}` : "";
}

function edgeNamesOf({ rows, graph }: Forest): string[] | undefined {
  const column =
    rows?.names?.findIndex((name) => /^(.*[ _])?(name|label|road|street)$/i.test(name)) ?? -1;
  return column < 0
    ? undefined
    : Array.from(graph.source, (_, edge) =>
      shortened(rows!.rowOf(edge).cells[column] ?? "", LONGEST_LABEL));
}

function captionOf(forest: Forest): string {
  const { steiner, maximum, vertices, backdrop, existing } = forest;
  const components = componentCount(forest);
  const kind = components > 1 ? `forest of ${grouped(components)} trees` : "tree";
  const total = `${existing || backdrop?.existing.length ? "new links " : ""}total ` +
    roughly(totalOf(forest)) + unitOf(forest);
  return steiner
    ? `Steiner ${kind}: ${counted(steiner.terminals.length, "terminal")}, ${total}, ${
      proofOf(forest)
    }`
    : `${maximum ? "Maximum" : "Minimum"} spanning ${kind}: ${
      counted(vertices.count, "vertex", "vertices")
    }, ${total}`;
}

/** Existing pairs are laid out as edges, after the forest's own. Existing lines draw themselves. */
function withExistingPairs(forest: Forest): Forest {
  const { graph, existing, backdrop } = forest;
  if (!existing || backdrop?.existing.length) return forest;
  const [source, target] = (["source", "target"] as const).map((end) =>
    Uint32Array.from([...graph[end], ...existing[end]])
  );
  const weight = Float64Array.from([...graph.weight, ...existing.weight]);
  return {
    ...forest,
    existing: undefined,
    graph: { ...graph, edgeCount: weight.length, source, target, weight },
  };
}

/** Each layout loads its own libraries. */
async function layoutOf(
  forest: Forest,
  wanted: LayoutName | undefined,
  texts: Texts,
  hasUnused: boolean,
): Promise<Layout> {
  const { graph } = forest;
  if (wanted === "map" || (!wanted && suitsMap(forest))) {
    const places = placesOf(forest);
    if (!places) {
      throw new UsageError(
        `${option("layout", "map")} needs coordinates for every vertex, as points, ` +
          "GeoJSON and TSPLIB give",
      );
    }
    return (await import("./map_layout.ts")).mapLayout(forest, texts, places);
  }
  if (wanted === "tidy" || (!wanted && graph.vertexCount <= MOST_TIDY_VERTICES)) {
    const tidy = (await import("./tidy_layout.ts")).tidyLayout(graph, texts, hasUnused ? 68 : 32);
    const { width, height } = boundsOf(tidy.marks.map(({ shape }) => shape));
    if (wanted || (width <= 1.25 * PAGE.width && height <= 1.25 * PAGE.height)) return tidy;
  }
  return (await import("./scaled_layout.ts")).scaledLayout(forest, texts);
}

/** Points in more dimensions would show only a shadow of their tree. */
function suitsMap({ positions, vertices }: Forest): boolean {
  return positions?.keys.length === vertices.count && positions.dimensions === 2;
}

function unusedEdges(
  { solution: { problem: { network }, tree }, inTree }: Sensitivity,
): UnusedEdge[] {
  const { edgeCount, source, target } = network.graph;
  if (edgeCount - tree.length > MOST_UNUSED_EDGES) return [];
  return Array.from(
    select(edgeCount, (edge) => !inTree[edge]),
    (edge) => ({ u: source[edge], v: target[edge], weight: String(weightOf(network, edge)) }),
  );
}
