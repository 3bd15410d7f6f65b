/** Finding a vertex. Enter goes to the next match; the status line gives its row and its edges. */
import type { Camera } from "./camera.ts";
import { byId } from "./controls.ts";
import { data, edgesAt, edgeText, markElements, members, shapes } from "./document.ts";
import { rowsText } from "./tips.ts";

const HINT =
  "Drag or use the arrow keys to pan; scroll or press + and − to zoom. Point at an edge for its weight.";
const folded = (text: string): string =>
  text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

export function setUpSearch(camera: Camera): void {
  const [box, status] = [byId("search"), byId("status")];
  const vertices = members.flatMap((all, mark) =>
    all.map((vertex) => ({ vertex, mark, name: folded(data.names[vertex]) }))
  );
  let turn = 0;
  const search = (): void => {
    const wanted = folded(box.value.trim());
    const matches = vertices.filter(({ name }) => wanted && name.includes(wanted)).sort((a, b) =>
      +(b.name === wanted) - +(a.name === wanted)
    );
    const found = new Set(matches.map(({ mark }) => mark));
    markElements.forEach((element, mark) => element.classList.toggle("found", found.has(mark)));
    status.textContent = wanted ? "No vertex matches." : HINT;
    if (matches.length === 0) return;
    const { vertex, mark } = matches[turn % matches.length];
    const { width } = shapes[mark];
    camera.look(
      shapes[mark],
      Math.max(camera.shown.k, width > 0 ? Math.max(1.5, Math.sqrt(shapes.length) / 10) : 1),
    );
    status.textContent =
      `${rowsText(mark, [vertex])} (${turn % matches.length + 1} of ${matches.length}). ` +
      edgesAt[mark].slice(0, 20).map(edgeText).join("; ");
  };
  box.oninput = () => (turn = 0, search());
  box.onkeydown = ({ key }) => void (key === "Enter" && (turn++, search()));
  search();
}
