/** A picture. Its looks are attributes, not CSS, which word processors would ignore. */
import type { Forest } from "../../graph/network.ts";
import { visible } from "../../diagnostics/wording.ts";
import { type Box, LABEL_SIZE, textBox, WEIGHT_SIZE } from "../../drawing/geometry.ts";
import { at, pixels } from "../../drawing/layout.ts";
import { type Scene, scenesOf } from "../../drawing/scene.ts";
import { escapeMarkup } from "../text/markup.ts";

const MARGIN = 20;
const CAPTION_SIZE = 15;
const LINE_HEIGHT = 22;
const INK = "#1c2733";
const TREE = 'stroke="#1f5fa8" stroke-width="2"';
const TIED = 'stroke="#c2570c" stroke-width="2.5" stroke-dasharray="7 3"';
const UNUSED = 'stroke="#c5ccd4" stroke-width="1"';

export function writeSvg(forests: readonly Forest[]): string[] {
  return ['<?xml version="1.0" encoding="UTF-8"?>\n', svgElement(scenesOf(forests))];
}

/** The scenes one below the other. Vertices are numbered through all of them. */
export function svgElement(scenes: readonly Scene[]): string {
  let width = 0;
  let height = MARGIN;
  let firstVertex = 0;
  const groups = scenes.map((scene) => {
    const { bounds } = scene;
    const corner = {
      x: MARGIN - bounds.x + bounds.width / 2,
      y: height - bounds.y + bounds.height / 2,
    };
    const key = keyOf(scene, height + bounds.height + 1.5 * LINE_HEIGHT);
    const group = `<g transform="translate(${at(corner)})">\n${
      drawing(scene, firstVertex)
    }</g>\n${key.markup}`;
    width = Math.ceil(Math.max(width, bounds.width + 2 * MARGIN, key.right + MARGIN));
    height = Math.ceil(key.bottom + MARGIN);
    firstVertex += scene.vertices.length;
    return group;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" role="img" aria-label="${escapeMarkup(scenes[0].caption)}" ` +
    `font-family="Helvetica, Arial, sans-serif" fill="${INK}">\n` +
    `<rect class="paper" width="${width}" height="${height}" fill="#fff"/>\n${
      groups.join("")
    }</svg>\n`;
}

function drawing(scene: Scene, firstVertex: number): string {
  const { forest: { graph, vertices: names }, texts, isTied } = scene;
  const name = (vertex: number): string => escapeMarkup(visible(names.label(vertex)));
  const title = (u: number, v: number, weight: string): string =>
    `<title>${name(u)} – ${name(v)}: ${weight}</title>`;

  const unused = scene.unused.map(({ u, v, weight, placed }) =>
    `<g class="unused">${title(u, v, weight)}<path d="${placed.path}" fill="none" ${UNUSED}/>` +
    `${text(weight, placed.weight, WEIGHT_SIZE)}</g>\n`
  );
  const edges = scene.edges.map(({ path, weight }, edge) => {
    const [u, v] = [graph.source[edge], graph.target[edge]];
    return `<g class="edge${isTied[edge] ? " tied" : ""}" data-ends="${firstVertex + u} ${
      firstVertex + v
    }">` +
      `${title(u, v, texts.weights[edge])}<path d="${path}" fill="none" ${
        isTied[edge] ? TIED : TREE
      }/>` +
      `${text(texts.weights[edge], weight, WEIGHT_SIZE)}</g>\n`;
  });
  const vertices = scene.vertices.map(({ shape, label }, vertex) => {
    const { x, y, width, height } = shape;
    return `<g class="vertex"><title>${name(vertex)}</title><rect x="${pixels(x - width / 2)}" ` +
      `y="${pixels(y - height / 2)}" width="${pixels(width)}" height="${height}" rx="6" ` +
      `fill="#eaf2fb" stroke="#1f5fa8"/>${text(texts.labels[vertex], label, LABEL_SIZE)}</g>\n`;
  });
  const layer = (size: number, colour: string, items: string[]): string =>
    `<g text-anchor="middle" font-size="${size}" fill="${colour}">\n${items.join("")}</g>\n`;
  return layer(WEIGHT_SIZE, "#7b8692", unused) + layer(WEIGHT_SIZE, "#17477d", edges) +
    layer(LABEL_SIZE, INK, vertices);
}

function text(content: string, box: Box | undefined, size: number): string {
  // Not every renderer can centre text vertically, so the baseline is worked out here.
  return box
    ? `<text x="${pixels(box.x)}" y="${pixels(box.y + 0.35 * size)}">${
      escapeMarkup(content)
    }</text>`
    : "";
}

/** The caption, and below it what the kinds of line mean if there is more than one. */
function keyOf(
  { caption, isTied, unused }: Scene,
  y: number,
): { markup: string; right: number; bottom: number } {
  const kinds = [
    ["edge", TREE, "in the tree"],
    ...isTied.includes(true) ? [["edge tied", TIED, "in the tree, chosen among equals"]] : [],
    ...unused.length > 0 ? [["unused", UNUSED, "not used"]] : [],
  ];
  let markup = `<text class="caption" x="${MARGIN}" y="${
    pixels(y)
  }" font-size="${CAPTION_SIZE}">${caption}</text>\n`;
  let x = MARGIN;
  if (kinds.length > 1) y += LINE_HEIGHT;
  for (const [classes, stroke, meaning] of kinds.length > 1 ? kinds : []) {
    markup += `<g class="key-${classes}"><path d="M${x} ${pixels(y - 4)}h27" ${stroke}/>` +
      `<text x="${x + 33}" y="${pixels(y)}" font-size="12">${meaning}</text></g>\n`;
    x += 45 + textBox(meaning, 12).width;
  }
  return { markup, right: Math.max(x, MARGIN + textBox(caption, CAPTION_SIZE).width), bottom: y };
}
