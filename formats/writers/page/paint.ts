/** Colouring the marks: by a column of the metadata, or by the clusters that the slider leaves. */
import { ALONE, hueOf } from "../../../drawing/hues.ts";
import { type Colouring, colouringOf } from "../../../drawing/colouring.ts";
import { colourKey, dotsMarkup, pieMarkup } from "../svg_colours.ts";
import { byId } from "./controls.ts";
import { data, edgeElements, edgesAt, markElements, members, shapes, svg } from "./document.ts";

const allEdges = svg.querySelector(".all-edges");
const edgePaths = allEdges?.getAttribute("d")?.split(/(?=M)/) ?? [];

export function setUpPaint(): void {
  for (const id of ["cut", "colour"]) byId(id)?.addEventListener("input", repaint);
  repaint();
}

/** The colouring by the chosen column, if one is. */
export function chosenColouring(): Colouring | undefined {
  const column = Number(byId("colour")?.value ?? -1);
  return column < 0
    ? undefined
    : colouringOf(data.columns[column], data.rows.map((row) => row[column] ?? ""));
}

/** Colours a picture's marks, given each one's vertices' colours. Any text in the markup is escaped. */
export function paint(picture: SVGSVGElement, coloursOf: (mark: number) => string[]): void {
  for (const pie of picture.querySelectorAll(".pie")) pie.remove();
  picture.querySelectorAll(".vertex > rect, .vertex > circle").forEach((shape, mark) => {
    const colours = coloursOf(mark);
    shape.setAttribute("fill", colours[0]);
    if (colours.length < 2) return;
    const [x, y] = ["cx", "cy"].map((name) => Number(shape.getAttribute(name)));
    shape.insertAdjacentHTML("afterend", pieMarkup({ ...shapes[mark], x, y }, colours));
  });
  const crowd = picture.querySelector<SVGGElement>(".all-marks");
  if (!crowd) return;
  const { e: right, f: down } =
    (crowd.parentNode as SVGGElement).transform.baseVal.getItem(0).matrix;
  crowd.innerHTML = dotsMarkup(
    shapes.map((shape) => ({ ...shape, x: shape.x - right, y: shape.y - down })),
    (mark) => coloursOf(mark)[0],
  );
}

function repaint(): void {
  const stop = Number(byId("cut").value);
  const isKept = (edge: number): boolean => data.edges[edge][2] <= stop;
  edgeElements.forEach((element, edge) => element.classList.toggle("cut", !isKept(edge)));
  // An edge around the back of the world has two strokes, so such a map keeps all its edges.
  if (edgePaths.length === data.edges.length) {
    allEdges?.setAttribute(
      "d",
      edgePaths.filter((_, edge) => isKept(edge)).join(""),
    );
  }
  const { colours, count } = clusterColours(isKept);
  const summary = `${
    stop > 0 ? `Weights ${data.bound} ${data.stops[stop - 1]}` : "No edges"
  }: ${count} ${count === 1 ? "cluster" : "clusters"}`;
  byId("clusters").textContent = summary;
  byId("cut").setAttribute("aria-valuetext", summary);

  const colouring = chosenColouring();
  paint(
    svg,
    (mark) =>
      colouring ? members[mark].map((vertex) => colouring.colours[vertex]) : [colours[mark]],
  );
  markElements.forEach((element) =>
    element.querySelector("rect")?.setAttribute("fill-opacity", colouring ? "0.55" : "0.3")
  );
  const key = colouring && colourKey(colouring);
  byId("key").hidden = !key;
  byId("key").innerHTML = key
    ? `<svg width="${key.width}" height="${key.height}">${key.markup}</svg>`
    : "";
}

/** A colour for each mark: one for each cluster, and grey for a vertex on its own. */
function clusterColours(isKept: (edge: number) => boolean): { colours: string[]; count: number } {
  const colours = new Array<string>(shapes.length);
  let [count, hues] = [0, 0];
  for (const first of shapes.keys()) {
    if (colours[first]) continue;
    const cluster = new Set([first]);
    for (const mark of cluster) {
      for (const edge of edgesAt[mark]) {
        if (isKept(edge)) cluster.add(data.edges[edge][0]).add(data.edges[edge][1]);
      }
    }
    const colour = cluster.size + members[first].length > 2 ? hueOf(hues++) : ALONE;
    for (const mark of cluster) colours[mark] = colour;
    count++;
  }
  return { colours, count };
}
