/** GeoJSON (RFC 7946): points or lines, in a collection or one after another. */
import { centroidOf } from "../../algorithms/lines/centroid.ts";
import { LinePacker } from "../../algorithms/lines/packed_line.ts";
import { PointList } from "../../algorithms/rows/point_list.ts";
import { metrics } from "../../algorithms/rows/registry.ts";
import { InputError, onLine } from "../../core/errors.ts";
import type { Position } from "../../core/network.ts";
import { counted, quoted } from "../../core/wording.ts";
import { titleOf } from "../detect/column.ts";
import { decideMetric } from "../detect/rows/crs.ts";
import { decideLabel } from "../detect/rows/label.ts";
import type { TextJob } from "../reader.ts";
import { GEOJSON_SYSTEM } from "../reference_systems.ts";
import { isObject, type JsonObject, textOf } from "../text/json.ts";
import { Features } from "./geojson_features.ts";
import { isLine, packedIfSound, tableOfLines } from "./geojson_lines.ts";
import { joinPoints } from "./points.ts";
import { columnsOf } from "./records.ts";
import { keysOfNames } from "./rows/names.ts";

export async function readGeojson(job: TextJob): Promise<void> {
  const packer = new LinePacker();
  const features = new Features(
    await job.input.whole("GeoJSON", true),
    (geometry) => job.options.plain ? geometry : packedIfSound(geometry, packer),
  );
  const { records, geometries, system } = features;
  if (geometries.some(isLine)) {
    return job.readTable(tableOfLines(features, system ?? GEOJSON_SYSTEM));
  }
  const positions = geometries.map((geometry, index) =>
    onLine(() => features.lineOf(index), () => positionOf(geometry))
  );
  const { doubts, ...measure } = decideMetric(system ?? GEOJSON_SYSTEM, positions, job.options);
  const metric = metrics.get(measure.metric);
  const list = new PointList(metric, 2);
  const columns = columnsOf(records.length, (index) => propertiesOf(records[index]));
  const label = decideLabel(columns, [], job.options);
  const names: string[] = [];
  const numbers: number[] = [];
  const heights = new Set<number>();
  const unplaced: number[] = [];
  records.forEach((record, index) => {
    onLine(() => features.lineOf(index), () => {
      const position = positions[index];
      if (!position) return unplaced.push(index);
      const [x, y, height] = position;
      list.addOne(metric.name === "great-circle" ? [y, x] : [x, y]);
      if (height !== undefined) heights.add(height);
      names.push(label && propertiesOf(record)[label.name!] || "");
      numbers.push(index + 1);
    });
  });
  if (unplaced.length > 0) {
    job.warn(
      `skipped ${counted(unplaced.length, "feature")} with no geometry; this is the first`,
      features.lineOf(unplaced[0]),
    );
  }
  job.adopt({
    summary: `geojson: ${metric.name}${label ? `, named by ${titleOf(label)}` : ""}${
      heights.size > 1 ? "; heights passed over" : ""
    }`,
    options: { label: label?.name ?? "none", metric: metric.name },
    doubts,
  });
  const sink = job.newGraph();
  const keys = keysOfNames(
    names.map((name, at) => name || String(numbers[at])),
    sink.vertices,
    job.warn,
  );
  const table = job.options.keepsVertexRows
    ? {
      names: [...columns.map(({ name }) => name!), "x", "y"],
      rows: records.map((record, index) => {
        const [properties, [x = "", y = ""] = []] = [propertiesOf(record), positions[index]];
        const cells = [...columns.map(({ name }) => properties[name!] ?? ""), String(x), String(y)];
        return { cells: JSON.stringify(cells), isVertex: x !== "" };
      }),
    }
    : undefined;
  await joinPoints(job, sink, { rows: list.finish(), keys, metric, names, table }, system);
}

function propertiesOf(record: JsonObject): Record<string, string> {
  return Object.fromEntries(
    Object.entries(record).filter(([, value]) => typeof value !== "object").map((
      [name, value],
    ) => [name, textOf(value)]),
  );
}

/** A point, or the centroid of a polygon. */
function positionOf(geometry: unknown): Position | undefined {
  if (geometry === null || geometry === undefined) return undefined;
  const { type, coordinates } = isObject(geometry) ? geometry : {} as JsonObject;
  const depth = ["Point", "MultiPoint", "Polygon", "MultiPolygon"].indexOf(textOf(type));
  if (Array.isArray(coordinates) && coordinates.length === 0) return undefined;
  if (depth < 0 || (depth === 1 && Array.isArray(coordinates) && coordinates.length > 1)) {
    throw new InputError(
      `this feature is a ${quoted(textOf(type))}, and lexmst reads only single points, polygons ` +
        "and lines; split it first, with ogr2ogr -explodecollections",
    );
  }
  if (!holdsPositions(coordinates, depth)) {
    throw new InputError(
      `a ${type} lacks a coordinate: it needs a longitude and a latitude, as numbers`,
    );
  }
  const positions = coordinates as never;
  return depth > 1
    ? centroidOf(depth > 2 ? positions : [positions])
    : depth > 0
    ? positions[0]
    : positions;
}

/** Whether a value is a position inside so many lists, none of them empty. */
function holdsPositions(value: unknown, depth: number): boolean {
  if (!Array.isArray(value)) return false;
  return depth === 0
    ? typeof value[0] === "number" && typeof value[1] === "number"
    : value.length > 0 && value.every((item) => holdsPositions(item, depth - 1));
}
