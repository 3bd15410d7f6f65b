/** Some clusters on their own, for a picture that the whole tree would crowd. */
import { type Clustering, numberAt } from "../analysis/clusters.ts";
import { UsageError } from "../core/errors.ts";
import { select } from "../core/graph.ts";
import { type Forest, subnetwork } from "../core/network.ts";
import { VertexTable } from "../core/vertex_table.ts";
import { option } from "../core/wording.ts";

/** Their vertices and the edges among those. They keep their numbers. */
export function chosenClusters<Clusters extends Clustering>(
  forest: Forest,
  clusters: Clusters,
  wanted: readonly number[],
): [Forest, Clusters] {
  const { graph, positions, rows, maximum } = forest;
  const numbers = [...new Set(wanted)];
  const placeOf = (vertex: number): number => numbers.indexOf(numberAt(clusters, vertex));
  const kept = select(graph.vertexCount, (vertex) => placeOf(vertex) >= 0);
  const clusterOf = Int32Array.from(kept, placeOf);
  const absent = numbers.find((number, place) => !(number > 0 && clusterOf.includes(place)));
  if (absent !== undefined) {
    throw new UsageError(`${option("only")}: there is no cluster ${absent}`);
  }

  const table = new VertexTable("plain");
  const keys = kept.map((vertex) => table.add(forest.vertices.label(vertex)));
  const newNumber = new Map(Array.from(kept, (vertex, at) => [vertex, at]));
  const edges = select(
    graph.edgeCount,
    (edge) => newNumber.has(graph.source[edge]) && newNumber.has(graph.target[edge]),
  );
  const { graph: inner, exact } = subnetwork(forest, edges);
  const [source, target] = [inner.source, inner.target].map((ends) =>
    ends.map((end) => newNumber.get(end)!)
  );

  const placed = positions?.keys.slice() ?? new Uint32Array(0);
  forest.vertices.toNumbers(placed);
  const places = select(placed.length, (place) => newNumber.has(placed[place]));
  const chosen = {
    vertices: table.numbering(),
    graph: { ...inner, vertexCount: kept.length, source, target },
    exact,
    maximum,
    rows: rows && { names: rows.names, rowOf: (edge: number) => rows.rowOf(edges[edge]) },
    positions: positions && {
      ...positions,
      keys: places.map((place) => keys[newNumber.get(placed[place])!]),
      coordinates: Float64Array.from([...places].flatMap((place) => [
        ...positions.coordinates.subarray(
          place * positions.dimensions,
          (place + 1) * positions.dimensions,
        ),
      ])),
    },
  };
  return [chosen, { ...clusters, count: numbers.length, clusterOf, numbers }];
}
