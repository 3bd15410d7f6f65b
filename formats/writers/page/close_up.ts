/** Up close, circles and texts keep their size, so that more of the texts find room. */
import { type Box, dot, LABEL_SIZE, WEIGHT_SIZE } from "../../../drawing/geometry.ts";
import { withTexts } from "../../../drawing/labels.ts";
import type { Camera } from "./camera.ts";
import { data, edgesAt, markElements, markText, members, shapes, svg, view } from "./document.ts";

const CLOSE = 1.2;
/** How large the smallest circles may grow, in pixels. */
const LARGEST_DOT = 9;
const smallest = shapes.reduce((least, { width }) => Math.min(least, width), Infinity);
const overlay = svg.appendChild(document.createElementNS(svg.namespaceURI, "g"));
overlay.setAttribute("id", "close-up");
overlay.setAttribute("text-anchor", "middle");

export function showCloseUp(shown: Camera["shown"]): void {
  // Frames hold their own labels.
  const isClose = shown.k > CLOSE && smallest > 0;
  const growth = isClose
    ? Math.max(CLOSE, Math.min(Math.sqrt(shown.k), LARGEST_DOT / smallest))
    : shown.k;
  svg.classList.toggle("close", isClose);
  svg.style.setProperty("--shrink", String(growth / shown.k));
  svg.style.setProperty("--dot", `${smallest * growth}px`);
  overlay.replaceChildren();
  if (!isClose) return;

  const onScreen = (mark: number): Box =>
    dot(
      { x: shown.applyX(shapes[mark].x), y: shown.applyY(shapes[mark].y) },
      shapes[mark].width * growth,
    );
  const inView = [...shapes.keys()].filter((mark) => {
    const { x, y } = onScreen(mark);
    return !markElements[mark]?.matches(".folded") && x >= 0 && y >= 0 && x <= view.clientWidth &&
      y <= view.clientHeight;
  });
  const edges = [...new Set(inView.flatMap((mark) => edgesAt[mark]))].map((edge) =>
    data.edges[edge]
  );
  const weights = edges.map(([, , stop]) => data.stops[stop - 1]);
  const placed = withTexts(
    inView.map((mark) => ({
      members: members[mark],
      shape: onScreen(mark),
      text: markText(mark),
      rank: data.ranks[mark] ?? undefined,
    })),
    edges.map(([u, v]) => ({ line: [onScreen(u), onScreen(v)], path: "" })),
    weights,
    inView.map((mark) => edgesAt[mark].length),
  );
  overlay.setAttribute("transform", `scale(${1 / shown.k}) translate(${-shown.x} ${-shown.y})`);
  for (const { text, label } of placed.marks) addText(text, label, LABEL_SIZE);
  placed.edges.forEach((edge, index) =>
    addText(weights[index], edge!.weight, WEIGHT_SIZE)?.classList.add("weight")
  );
}

function addText(content: string, box: Box | undefined, size: number): Element | undefined {
  if (!box) return undefined;
  const text = overlay.appendChild(document.createElementNS(svg.namespaceURI, "text"));
  text.textContent = content;
  for (
    const [name, value] of Object.entries({ x: box.x, y: box.y + 0.35 * size, "font-size": size })
  ) {
    text.setAttribute(name, String(value));
  }
  return text;
}
