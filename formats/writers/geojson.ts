/** GeoJSON by RFC 7946: one collection, with a line feature for each edge. */
import { UsageError } from "../../core/errors.ts";
import { between, type Point } from "../../drawing/geometry.ts";
import { placesOf } from "../../drawing/places.ts";
import type { Forest } from "../../core/network.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";
import { writeEdgeFields } from "./json.ts";

export function writeGeojson(forests: readonly Forest[]): Iterable<Chunk> {
  return features(
    forests,
    forests.map((forest) => {
      const places = forest.positions?.isGeographic && placesOf(forest);
      if (places) return places;
      throw new UsageError(
        "geojson needs a latitude and a longitude for every vertex; if the points are those, pass --metric great-circle",
      );
    }),
  );
}

function* features(
  forests: readonly Forest[],
  placesByForest: readonly Point[][],
): Generator<Chunk> {
  const out = new TextBuffer();
  out.text('{"type":"FeatureCollection","features":[');
  let count = 0;
  for (const [index, forest] of forests.entries()) {
    const { edgeCount, source, target } = forest.graph;
    const places = placesByForest[index];
    yield* out.each(edgeCount, (edge) => {
      out.text(`${count++ > 0 ? "," : ""}\n{"type":"Feature","properties":{`);
      writeEdgeFields(out, forest, edge);
      if (forests.length > 1) out.text(`,"graph":${index + 1}`);
      out.text(
        `},"geometry":${JSON.stringify(lineBetween(places[source[edge]], places[target[edge]]))}}`,
      );
    });
  }
  out.text("\n]}\n");
  yield out.take();
}

/** A line across the 180th meridian is cut in two there, as section 3.1.9 asks. */
function lineBetween(a: Point, b: Point): object {
  if (Math.abs(a.x - b.x) <= 180) {
    return { type: "LineString", coordinates: [[a.x, a.y], [b.x, b.y]] };
  }
  const side = a.x > 0 ? 180 : -180;
  const beyond = { x: b.x + 2 * side, y: b.y };
  const { y } = between(a, beyond, (side - a.x) / (beyond.x - a.x) || 0);
  return {
    type: "MultiLineString",
    coordinates: [[[a.x, a.y], [side, y]], [[-side, y], [b.x, b.y]]],
  };
}
