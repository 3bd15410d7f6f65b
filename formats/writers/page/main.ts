/** The script of the `html` page. `deno task page` bundles it into `bundle.ts`. */
import { colourKey } from "../svg_colours.ts";
import { Camera } from "./camera.ts";
import { showCloseUp } from "./close_up.ts";
import { byId, setUpControls } from "./controls.ts";
import { members, original } from "./document.ts";
import { chosenColouring, paint, setUpPaint } from "./paint.ts";
import { setUpSearch } from "./search.ts";
import { setUpTips } from "./tips.ts";

const camera = new Camera(showCloseUp);

const KEYS: Record<string, () => void> = {
  ArrowLeft: () => camera.pan(-60, 0),
  ArrowRight: () => camera.pan(60, 0),
  ArrowUp: () => camera.pan(0, -60),
  ArrowDown: () => camera.pan(0, 60),
  "+": () => camera.zoom(1.3),
  "=": () => camera.zoom(1.3),
  "-": () => camera.zoom(1 / 1.3),
  "0": () => camera.fit(),
  "/": () => byId("search").select(),
};

setUpControls(KEYS, (element) => element.matches("input, select"));
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("fit").onclick = KEYS["0"];

byId("download").onclick = () => {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(forDownload())], { type: "image/svg+xml" }),
  );
  link.download = "tree.svg";
  link.click();
};

/** The picture as `svg` has it, coloured by the column that is chosen now. */
function forDownload(): SVGSVGElement {
  const picture = original.cloneNode(true) as SVGSVGElement;
  const colouring = chosenColouring();
  if (!colouring) return picture;
  paint(picture, (mark) => members[mark].map((vertex) => colouring.colours[vertex]));
  const key = colourKey(colouring);
  const place = picture.querySelector<SVGGElement>(".colour-key")!;
  place.innerHTML = key.markup;
  const { e: left, f: margin } = place.transform.baseVal.getItem(0).matrix;
  const [width, height] = [
    left + key.width + margin,
    Math.max(original.viewBox.baseVal.height, key.height + 2 * margin),
  ];
  picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const element of [picture, picture.querySelector(".paper")!]) {
    element.setAttribute("width", String(width));
    element.setAttribute("height", String(height));
  }
  return picture;
}

setUpTips(camera);
setUpSearch(camera);
setUpPaint();
camera.fit();
