/** The script of the `html` page. It runs in a browser, and sets only text, never markup. */
export const PAGE_SCRIPT: string = `
"use strict";
const byId = (id) => document.getElementById(id);
const view = byId("view");
const svg = view.querySelector("svg");
const picture = new XMLSerializer().serializeToString(svg);
const { stops, stopOfEdge, bound } = JSON.parse(byId("data").textContent);
const vertices = [...svg.querySelectorAll(".vertex")];
const edges = [...svg.querySelectorAll(".edge")];
const ends = edges.map((edge) => edge.dataset.ends.split(" ").map(Number));
const HINT = "Drag or use the arrow keys to pan; scroll or press + and − to zoom. Point at an edge for its weight.";
byId("status").textContent = HINT;

// Hovering: our own tip shows at once, where the browser's would wait. Thin lines get a wider twin.
for (const title of [...svg.querySelectorAll("title")]) {
  const owner = title.parentNode;
  owner.dataset.tip = title.textContent;
  title.remove();
  const path = owner.querySelector("path");
  if (path) owner.appendChild(path.cloneNode()).classList.add("reach");
}
view.addEventListener("pointerleave", () => byId("tip").hidden = true);
view.addEventListener("pointermove", (event) => {
  const owner = event.target.closest("[data-tip]");
  const tip = byId("tip");
  tip.hidden = !owner;
  if (!owner) return;
  tip.textContent = owner.dataset.tip;
  tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 4)) + "px";
  tip.style.top = event.clientY + 16 + "px";
});

// Panning and zooming. The camera is the point of the picture at the centre, and its magnification.
const [, , fullWidth, fullHeight] = svg.getAttribute("viewBox").split(" ").map(Number);
let camera;
const fitting = () => Math.min(1.6, view.clientWidth / fullWidth, view.clientHeight / fullHeight) || 1;
function look(x, y, scale) {
  camera = { x, y, scale };
  const width = view.clientWidth / scale;
  const height = view.clientHeight / scale;
  svg.setAttribute("viewBox", [x - width / 2, y - height / 2, width, height].join(" "));
}
const fit = () => look(fullWidth / 2, fullHeight / 2, fitting());
const pan = (right, down) => look(camera.x + right / camera.scale, camera.y + down / camera.scale, camera.scale);
function offset(clientX, clientY) {
  const { left, top, width, height } = view.getBoundingClientRect();
  return [clientX - left - width / 2, clientY - top - height / 2];
}
function zoom(factor, right = 0, down = 0) {
  pan(right, down);
  camera.scale = Math.max(fitting() / 4, Math.min(12, camera.scale * factor));
  pan(-right, -down);
}
const pointers = new Map();
view.addEventListener("pointerdown", (event) => pointers.set(event.pointerId, event));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => pointers.delete(event.pointerId));
addEventListener("pointermove", (event) => {
  const last = pointers.get(event.pointerId);
  if (!last) return;
  const other = [...pointers.values()].find((pointer) => pointer !== last);
  const span = (pointer) => Math.hypot(pointer.clientX - other.clientX, pointer.clientY - other.clientY) || 1;
  if (other) zoom(span(event) / span(last), ...offset(other.clientX, other.clientY));
  else pan(last.clientX - event.clientX, last.clientY - event.clientY);
  pointers.set(event.pointerId, event);
});
view.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / (event.deltaMode ? 15 : 500)), ...offset(event.clientX, event.clientY));
}, { passive: false });
addEventListener("resize", () => pan(0, 0));
const KEYS = {
  ArrowLeft: () => pan(-60, 0), ArrowRight: () => pan(60, 0), ArrowUp: () => pan(0, -60), ArrowDown: () => pan(0, 60),
  "+": () => zoom(1.3), "=": () => zoom(1.3), "-": () => zoom(1 / 1.3), 0: fit, "/": () => byId("search").select(),
};
addEventListener("keydown", (event) => {
  if (event.target.matches("input") || event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
  event.preventDefault();
  KEYS[event.key]();
});
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("fit").onclick = fit;

// Searching. Enter goes to the next match; the status line gives its edges, as hovering would.
const folded = (text) => text.normalize("NFD").replace(/[\\u0300-\\u036f]/g, "").toLowerCase();
const names = vertices.map((vertex) => folded(vertex.dataset.tip));
let turn = 0;
function search() {
  const wanted = folded(byId("search").value.trim());
  const matches = [...names.keys()].filter((vertex) => wanted && names[vertex].includes(wanted))
    .sort((a, b) => (names[b] === wanted) - (names[a] === wanted));
  const found = new Set(matches);
  vertices.forEach((vertex, index) => vertex.classList.toggle("found", found.has(index)));
  if (matches.length === 0) return void (byId("status").textContent = wanted ? "No vertex matches." : HINT);
  const shown = matches[turn % matches.length];
  const { left, top, width, height } = vertices[shown].querySelector("rect").getBoundingClientRect();
  pan(...offset(left + width / 2, top + height / 2));
  zoom(Math.max(1, 1 / camera.scale));
  const links = edges.filter((_, edge) => ends[edge].includes(shown)).map((edge) => edge.dataset.tip);
  byId("status").textContent = vertices[shown].dataset.tip +
    " (" + (turn % matches.length + 1) + " of " + matches.length + "). " + links.join("; ");
}
byId("search").oninput = () => (turn = 0, search());
byId("search").onkeydown = (event) => void (event.key === "Enter" && (turn++, search()));

// Cutting: the edges past the slider fade, and each cluster that is left gets a colour.
const neighbours = vertices.map(() => []);
ends.forEach(([u, v], edge) => (neighbours[u].push([v, edge]), neighbours[v].push([u, edge])));
function cut() {
  const stop = Number(byId("cut").value);
  edges.forEach((edge, index) => edge.classList.toggle("cut", stopOfEdge[index] > stop));
  const seen = new Set();
  const clusters = [];
  for (const first of vertices.keys()) {
    if (seen.has(first)) continue;
    const members = new Set([first]);
    for (const vertex of members) {
      seen.add(vertex);
      for (const [next, edge] of neighbours[vertex]) if (stopOfEdge[edge] <= stop) members.add(next);
    }
    clusters.push(members);
  }
  let colours = 0;
  for (const members of clusters) {
    // Steps of the golden angle keep any number of hues apart.
    const hue = members.size > 1 ? (210 + 137.5 * colours++) % 360 : 0;
    for (const vertex of members) {
      vertices[vertex].style.setProperty("--hue", hue);
      vertices[vertex].classList.toggle("clustered", clusters.length > 1 && members.size > 1);
      vertices[vertex].classList.toggle("alone", members.size === 1);
    }
  }
  const summary = (stop > 0 ? "Weights " + bound + " " + stops[stop - 1] : "No edges") + ": " +
    clusters.length + (clusters.length === 1 ? " cluster" : " clusters");
  byId("clusters").textContent = summary;
  byId("cut").setAttribute("aria-valuetext", summary);
}
byId("cut").oninput = cut;

byId("theme").onclick = () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
};
byId("download").onclick = () => {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" }));
  link.download = "tree.svg";
  link.click();
};
cut();
fit();
`;
