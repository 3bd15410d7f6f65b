import { Registry } from "../core/registry.ts";
import type { Algorithm } from "./algorithm.ts";
import { boruvka } from "./boruvka.ts";
import { fastBoruvka, suitsBoruvka } from "./fast/boruvka.ts";
import { fastKruskal } from "./fast/kruskal.ts";
import { fastPrim } from "./fast/prim.ts";
import { kruskal } from "./kruskal.ts";
import { prim } from "./prim.ts";

export const auto: Algorithm = {
  name: "auto",
  description: "whichever of the three below suits the graph (default)",
  choose: (graph) => suitsBoruvka(graph) ? "boruvka" : "kruskal",
  solve: (graph) => (suitsBoruvka(graph) ? boruvka : kruskal)(graph),
  solveTuned: (graph) => (suitsBoruvka(graph) ? fastBoruvka : fastKruskal)(graph),
};

/** Every algorithm, built in or plugged in. */
export const algorithms: Registry<Algorithm> = new Registry<Algorithm>("algorithm", [
  auto,
  {
    name: "kruskal",
    description: "take edges from lightest to heaviest, skipping cycles",
    solve: kruskal,
    solveWatched: kruskal,
    solveTuned: fastKruskal,
  },
  {
    name: "prim",
    description: "grow one tree by its lightest outgoing edge",
    solve: prim,
    solveWatched: prim,
    solveTuned: fastPrim,
  },
  {
    name: "boruvka",
    description: "join every component to its nearest neighbour, in rounds",
    solve: boruvka,
    solveWatched: boruvka,
    solveTuned: fastBoruvka,
  },
]);
