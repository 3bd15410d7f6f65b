/**
 * Reads lists of pairs that speak about a graph: a tree to verify, or pairs to require or forbid.
 */
import type { Claim, ClaimedEdge } from "../analysis/verify.ts";
import { type GraphOutline, splitClaims } from "../formats/readers/claims.ts";
import { chooseDocumentReader, readWith } from "../formats/read_input.ts";
import type { Edges, GraphSink } from "../formats/reader.ts";
import { InputError } from "../graph/errors.ts";
import type { Pair } from "../graph/problem.ts";
import { VertexTable } from "../graph/vertex_table.ts";
import type { Weight } from "../graph/weight.ts";
import { type NamedInput, type ReadSettings, withInput } from "./read.ts";

/** One claim for each of the graphs, if the input has as many. */
export function readClaims(
  named: NamedInput,
  { encoding, decimal, warn }: ReadSettings,
  graphs: readonly GraphOutline[],
): Promise<Claim[]> {
  const listings: Listing[] = [];
  const newGraph = (): GraphSink => listings[listings.push(new Listing()) - 1];
  return withInput(named, { encoding, decimal, warn }, newGraph, async (job) => {
    const reader = await chooseDocumentReader(job);
    let claims: Claim[] | undefined;
    await readWith(
      reader ?? { read: async () => void (claims = await splitClaims(job, graphs)) },
      job,
    );
    return claims ?? listings.map((listing) => listing.toClaim());
  });
}

/** The pairs in a file, with any weights passed over. */
export async function readPairs(named: NamedInput, settings: ReadSettings): Promise<Pair[]> {
  return (await readClaims(named, settings, [])).flatMap(({ edges }) => {
    if (!edges) throw new InputError("expected pairs of vertices, found -1", undefined, named.name);
    return edges.map(({ pair }) => pair);
  });
}

/** Keeps edges just as they were listed, with repeats and self-loops. */
class Listing implements GraphSink {
  readonly vertices = new VertexTable();
  edgesRead = 0;
  unweighted?: boolean;
  readonly #edges: [number, number, Weight][] = [];

  addEdges({ count, source, target, weight, exact }: Edges): void {
    for (let i = 0; i < count; i++) this.#edges.push([source[i], target[i], exact[i] ?? weight[i]]);
  }

  declareVertices(): void {
    // A claim is its edges alone.
  }

  tentative(): ReturnType<GraphSink["tentative"]> {
    const held = new Listing();
    return {
      addEdges: (edges) => held.addEdges(edges),
      commit: () => held.#edges.forEach((edge) => this.#edges.push(edge)),
    };
  }

  toClaim(): Claim {
    const names = this.vertices.numbering();
    const edges = this.#edges.map(([u, v, weight]): ClaimedEdge => ({
      pair: [names.labelOfKey(u), names.labelOfKey(v)],
      weight: this.unweighted ? undefined : weight,
    }));
    return { edges };
  }
}
