/** The features of a GeoJSON text, in a collection or one after another. */
import { InputError } from "../../core/errors.ts";
import { partitionPoint } from "../../core/graph.ts";
import { SPACE } from "../text/ascii.ts";
import type { WholeText } from "../text/document.ts";
import { isObject, type JsonObject, JsonText, textOf } from "../text/json.ts";
import { boundsOfObjects } from "../text/json_tokens.ts";

/** A collection, or a feature that stands alone. */
interface Document {
  readonly start: number;
  readonly key?: "features";
  /** The number of its first feature. */
  readonly first: number;
  readonly count: number;
  /** Each feature's start and end, once any is asked for. */
  bounds?: Int32Array;
}

export class Features {
  /** By feature: its id and properties, and its geometry. */
  readonly records: JsonObject[] = [];
  readonly geometries: unknown[] = [];
  /** The first reference system that is named. */
  readonly system: string | undefined;
  readonly #whole: WholeText;
  readonly #json: JsonText;
  readonly #documents: Document[] = [];

  readonly #held: (geometry: unknown) => unknown;

  /** `held` gives each geometry in the form in which it is to be kept. */
  constructor(whole: WholeText, held: (geometry: unknown) => unknown) {
    this.#held = held;
    // A text sequence (RFC 8142) puts a record separator before each feature.
    const [bytes] = whole.pieces;
    for (let at = 0; (at = bytes.indexOf(0x1e, at)) >= 0;) bytes[at] = SPACE;
    this.#whole = whole;
    const json = this.#json = new JsonText(whole, { key: /^features$/, deepest: 1 });
    for (const { value, start } of json.documents.splice(0)) {
      const first = this.records.length;
      const list = isObject(value) ? json.listOf(value.features) : undefined;
      if (isObject(value) && value.type === "Feature") {
        this.#documents.push({ start, first, count: 1 });
        this.#add(value);
      } else if (isObject(value) && list) {
        this.#documents.push({ start, first, count: list.length, key: "features" });
        this.system ??= systemOf(value);
        for (let at = 0; at < list.length; at++) this.#add(list.at(at));
      } else {
        throw new InputError("expected a FeatureCollection of points or lines", json.lineAt(start));
      }
    }
  }

  /** Costly, so asked only for messages. */
  lineOf(feature: number): number {
    const { start, key, first } = this.#documentOf(feature);
    return key ? this.#json.lineOfElement(start, [key], feature - first) : this.#json.lineAt(start);
  }

  /** As it was written, but on one line. */
  textOf(feature: number): string {
    const [bytes] = this.#whole.pieces;
    const document = this.#documentOf(feature);
    const { start, first, count, key } = document;
    const bounds = document.bounds ??= boundsOfObjects(bytes, start, count, key);
    const at = 2 * (feature - first);
    const text = this.#whole.decode(bytes.subarray(bounds[at], bounds[at + 1]));
    return /[\r\n]/.test(text) ? text.split(/[\r\n]+/).map((line) => line.trim()).join(" ") : text;
  }

  #add(feature: unknown): void {
    if (!isObject(feature)) {
      throw new InputError("a feature must be an object", this.lineOf(this.records.length));
    }
    const { id, properties, geometry } = feature;
    const record = isObject(properties) ? properties : {};
    this.records.push(id === undefined ? record : { id, ...record });
    this.geometries.push(this.#held(geometry));
  }

  #documentOf(feature: number): Document {
    const documents = this.#documents;
    return documents[partitionPoint(documents.length, (at) => documents[at].first <= feature) - 1];
  }
}

function systemOf({ crs }: JsonObject): string | undefined {
  const { name, code } = isObject(crs) && isObject(crs.properties)
    ? crs.properties
    : {} as JsonObject;
  return name ?? code ? textOf(name) || `EPSG:${textOf(code)}` : undefined;
}
