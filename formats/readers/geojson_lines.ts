/** GeoJSON's lines as a table: the properties, and then the geometry as WKT. */
import { type LinePacker, PackedLine } from "../../algorithms/lines/packed_line.ts";
import type { LineGeometry } from "../../core/network.ts";
import { select } from "../../core/graph.ts";
import { counted } from "../../core/wording.ts";
import { blocksOf, type Cell, spell, type TypedTable } from "../tables/typed_table.ts";
import { isObject, textOf } from "../text/json.ts";
import { lineAsWkt } from "../text/wkt.ts";
import type { Features } from "./geojson_features.ts";
import { columnsOf } from "./records.ts";

/** Stands for a geometry that is not needed as text, so that its row does not count as empty. */
const UNSPELLED = "line";

export function isLine(geometry: unknown): boolean {
  return geometry instanceof PackedLine ||
    (isObject(geometry) && /^(Multi)?LineString$/.test(String(geometry.type)));
}

export function packedIfSound(geometry: unknown, packer: LinePacker): unknown {
  const parts = listedParts(geometry);
  const drawing = parts?.every(isSound) && packer.pack(parts as LineGeometry);
  return drawing instanceof PackedLine ? drawing : geometry;
}

/** Points that stand among lines are their junctions. */
export function tableOfLines(features: Features, system: string): TypedTable {
  const { records, geometries } = features;
  const kept = select(records.length, (at) => {
    const geometry = geometries[at];
    return !(isObject(geometry) && geometry.type === "Point");
  });
  const names = columnsOf(kept.length, (row) => records[kept[row]], () => "").map(({ name }) =>
    name!
  );
  const wktAt = (row: number): string => wktOf(geometries[kept[row]]);
  const rowAt = (row: number, isSpelled: boolean): Cell[] => {
    const record = records[kept[row]];
    const cells = names.map((name) => Object.hasOwn(record, name) ? cellOf(record[name]) : null);
    cells.push(isSpelled ? wktAt(row) : UNSPELLED);
    return cells;
  };
  return {
    summary: "geojson",
    names: [...names, "WKT"],
    fixed: { from: "lines" },
    warning: kept.length < records.length
      ? `passed over ${counted(records.length - kept.length, "point")} among the lines`
      : undefined,
    layer: {
      system,
      geometryAt(row) {
        const geometry = geometries[kept[row]];
        if (geometry instanceof PackedLine) return geometry;
        const parts = listedParts(geometry);
        return parts?.every(isSound) ? parts as LineGeometry : wktAt(row);
      },
      cellsAt: (row) => rowAt(row, true).map(spell),
      featureAt: (row) => features.textOf(kept[row]),
    },
    blocks: (needed) =>
      blocksOf(kept.length, (row) => rowAt(row, needed()?.includes(names.length) ?? true)),
    lineOf: (row) => features.lineOf(kept[row]),
  };
}

function cellOf(value: unknown): Cell {
  if (typeof value === "object") return value && JSON.stringify(value);
  return typeof value === "number" ? value : String(value);
}

function listedParts(geometry: unknown): unknown[] | undefined {
  if (geometry instanceof PackedLine) return [geometry.positions];
  if (!isObject(geometry)) return [];
  const { type, coordinates } = geometry;
  if (type === "LineString") return [coordinates];
  return type === "MultiLineString" && Array.isArray(coordinates) ? coordinates : undefined;
}

/** Whether a part is just what its WKT would be parsed to. */
function isSound(part: unknown): boolean {
  return Array.isArray(part) && part.length > 1 && part.every(isPosition);
}

function isPosition(value: unknown): boolean {
  return Array.isArray(value) && (value.length === 2 || value.length === 3) &&
    value.every(Number.isFinite);
}

/** What is not a sound line gives a text that the reader will refuse, on its row. */
function wktOf(geometry: unknown): string {
  const parts = listedParts(geometry);
  return parts?.every((part) => Array.isArray(part) && part.every(Array.isArray))
    ? lineAsWkt((parts as LineGeometry).filter(({ length }) => length > 0))
    : `${textOf((geometry as { type?: unknown }).type)} (?)`;
}
