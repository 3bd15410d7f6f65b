import { Registry } from "../registry/registry.ts";
import type { Algorithm } from "./algorithm.ts";
import { auto } from "./auto.ts";
import { boruvka } from "./boruvka.ts";
import { kruskal } from "./kruskal.ts";
import { prim } from "./prim.ts";

/** Every algorithm, built in or plugged in. */
export const algorithms: Registry<Algorithm> = new Registry<Algorithm>("algorithm", [
  auto,
  {
    name: "kruskal",
    solve: kruskal,
    description: "take edges from lightest to heaviest, skipping cycles",
  },
  { name: "prim", solve: prim, description: "grow one tree by its lightest outgoing edge" },
  {
    name: "boruvka",
    solve: boruvka,
    description: "join every component to its nearest neighbour, in rounds",
  },
]);
