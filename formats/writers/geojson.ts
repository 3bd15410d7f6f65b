/** GeoJSON: one collection, with a line feature for each edge. It follows RFC 7946, but for any `crs`. */
import { UsageError } from "../../core/errors.ts";
import type { Forest, SourceRow } from "../../core/network.ts";
import { option, visible } from "../../core/wording.ts";
import { between, type Point } from "../../drawing/geometry.ts";
import { placesOf } from "../../drawing/places.ts";
import { geometryOf, isJsonNumber } from "../text/feature.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import { wktKind } from "../text/wkt.ts";
import type { Chunk } from "../writer.ts";
import { writeEdgeFields } from "./json.ts";

/** `given` names the reference system, in place of any that the input named. */
export function writeGeojson(forests: readonly Forest[], given?: string): Iterable<Chunk> {
  const systems = new Set(
    forests.map(({ positions, rows }) =>
      given ?? (rows || !positions?.isGeographic ? positions?.system : undefined)
    ),
  );
  if (systems.size > 1) {
    throw new UsageError("these inputs are in different reference systems; write a file for each");
  }
  const [system] = systems;
  const placesByForest = forests.map((forest) => {
    const places = forest.rows
      ? []
      : (system || forest.positions?.isGeographic) && placesOf(forest);
    if (places) return places;
    throw new UsageError(
      `geojson needs a latitude and a longitude for every vertex; if the points are those, pass ${
        option("metric", "great-circle")
      }, and if they are projected, name their ${option("crs")}`,
    );
  });
  return features(forests, placesByForest, system);
}

function* features(
  forests: readonly Forest[],
  placesByForest: readonly Point[][],
  system?: string,
): Generator<Chunk> {
  const out = new TextBuffer();
  const name = system?.replace(/^(EPSG:)?(?=\d+$)/i, "urn:ogc:def:crs:EPSG::");
  const crs = name ? `"crs":${JSON.stringify({ type: "name", properties: { name } })},` : "";
  out.text(`{"type":"FeatureCollection",${crs}"features":[`);
  let count = 0;
  for (const [index, forest] of forests.entries()) {
    const { rows, positions, graph: { edgeCount, source, target } } = forest;
    const places = placesByForest[index];
    yield* out.each(edgeCount, (edge) => {
      out.text(count++ > 0 ? ",\n" : "\n");
      if (rows) {
        const row = rows.rowOf(edge);
        return out.text(row.feature ?? featureOf(row, rows.names));
      }
      out.text('{"type":"Feature","properties":{');
      writeEdgeFields(out, forest, edge);
      if (forest.feet) {
        out.text(`,"spur":${forest.feet.has(source[edge]) || forest.feet.has(target[edge])}`);
      }
      if (forests.length > 1) out.text(`,"graph":${index + 1}`);
      const line = lineBetween(places[source[edge]], places[target[edge]], positions!.isGeographic);
      out.text(`},"geometry":${JSON.stringify(line)}}`);
    });
  }
  out.text("\n]}\n");
  yield out.take();
}

function featureOf({ cells, parts = [] }: SourceRow, names: readonly string[] = []): string {
  const properties = cells.flatMap((cell, at) => {
    const value = isJsonNumber(cell) ? cell : JSON.stringify(cell || null);
    return wktKind(cell) === "line"
      ? []
      : `${JSON.stringify(names[at] || `field_${at + 1}`)}:${value}`;
  });
  const geometry = geometryOf(parts);
  return visible(
    `{"type":"Feature","properties":{${properties.join()}},"geometry":${JSON.stringify(geometry)}}`,
  );
}

/** A line across the 180th meridian is cut in two there, as section 3.1.9 asks. */
function lineBetween(a: Point, b: Point, isGeographic: boolean): object {
  if (!isGeographic || Math.abs(a.x - b.x) <= 180) {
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
