/** Finding the ends and the weight in a program's own objects. */
import type { Label } from "../core/label.ts";
import type { Weight } from "../core/weight.ts";
import type { EdgeInput } from "../pipeline/edge_objects.ts";

/** The name of a field that holds such a value, or a function that gives one. */
export type Accessor<Item, Value> =
  | { [Field in keyof Item]-?: Item[Field] extends Value ? Field : never }[keyof Item]
  | ((edge: Item, index: number) => Value);

/** How to read an edge. The ends may be left out only where it has them in the usual places. */
export type Accessors<Item> =
  & { readonly weight?: Accessor<Item, Weight | null | undefined> }
  & ([Item] extends [
    | { source: Label | bigint; target: Label | bigint }
    | readonly [Label | bigint, Label | bigint, ...unknown[]],
  ] ? {
      readonly source?: Accessor<Item, Label | bigint>;
      readonly target?: Accessor<Item, Label | bigint>;
    }
    : {
      readonly source: Accessor<Item, Label | bigint>;
      readonly target: Accessor<Item, Label | bigint>;
    });

type Fields = Record<PropertyKey, unknown>;
export type AnyAccessors = Partial<
  Record<"source" | "target" | "weight", PropertyKey | ((edge: never, index: number) => unknown)>
>;

export function* accessed(
  edges: Iterable<unknown>,
  { source, target, weight }: AnyAccessors,
): Generator<EdgeInput> {
  let index = 0;
  for (const edge of edges as Iterable<Fields>) {
    const read = (accessor: AnyAccessors["source"]): unknown =>
      typeof accessor === "function" ? accessor(edge as never, index) : edge?.[accessor!];
    const usual = Array.isArray(edge) ? [0, 1, 2] : ["source", "target", "weight"];
    const ends = { source: read(source ?? usual[0]), target: read(target ?? usual[1]) };
    // With no accessor for it, the weight is sought among the other fields, as in any edge.
    yield (weight === undefined
      ? {
        ...Array.isArray(edge) ? {} : without(edge, source, target),
        ...ends,
        weight: read(usual[2]),
      }
      : { ...ends, weight: read(weight) ?? null }) as EdgeInput;
    index++;
  }
}

function without(edge: Fields, ...fields: unknown[]): Fields {
  return Object.fromEntries(Object.entries(edge).filter(([name]) => !fields.includes(name)));
}
