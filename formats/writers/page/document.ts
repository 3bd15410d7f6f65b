/** The parts of the page that every feature uses. */
import { byId } from "./controls.ts";
import type { Box } from "../../../drawing/geometry.ts";
import type { PageData } from "./data.ts";

export const view: HTMLElement = byId("view");
export const svg: SVGSVGElement = view.querySelector("svg")!;
/** The picture as it was written, before any script has changed it. */
export const original = svg.cloneNode(true) as SVGSVGElement;
export const data: PageData = JSON.parse(byId("data").textContent!);
/** Both are empty on a map with too many points for an element each. */
export const markElements: SVGGElement[] = [...svg.querySelectorAll<SVGGElement>(".vertex")];
export const edgeElements: SVGGElement[] = [...svg.querySelectorAll<SVGGElement>(".edge")];

export const shapes: Box[] = data.marks.map(([x, y, size]) => ({
  x,
  y,
  width: size,
  height: size,
}));
export const members: number[][] = data.marks.map((mark) => mark.slice(3));

/** For each mark, the numbers of its edges. */
export const edgesAt: number[][] = data.marks.map(() => []);
data.edges.forEach(([u, v], edge) => [u, v].forEach((mark) => edgesAt[mark].push(edge)));

export function markText(mark: number): string {
  const { 0: first, length } = members[mark];
  return data.names[first] + (length > 1 ? ` +${length - 1}` : "");
}

export function edgeText(edge: number): string {
  const [u, v, stop] = data.edges[edge];
  return edgeElements[edge]?.dataset.tip ??
    `${markText(u)} – ${markText(v)}: ${data.stops[stop - 1]}`;
}
