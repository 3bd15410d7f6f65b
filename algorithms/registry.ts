import { Registry } from "../graph/registry.ts";
import type { Algorithm } from "./algorithm.ts";
import { auto } from "./auto.ts";
import { boruvka } from "./boruvka.ts";
import { kruskal } from "./kruskal.ts";
import { prim } from "./prim.ts";

function builtIn(name: string, solve: Algorithm["solve"], description: string): Algorithm {
  return { name, description, solve, canonical: true };
}

/** Every algorithm, built in or plugged in. */
export const algorithms: Registry<Algorithm> = new Registry("algorithm", [
  builtIn("auto", auto, "Kruskal or Borůvka, whichever suits the graph (default)"),
  builtIn("kruskal", kruskal, "take edges from lightest to heaviest, skipping cycles"),
  builtIn("prim", prim, "grow one tree by its lightest outgoing edge"),
  builtIn("boruvka", boruvka, "join every component to its nearest neighbour, in rounds"),
]);
