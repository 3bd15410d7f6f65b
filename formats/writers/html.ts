/** One self-contained page around the picture. */
import { type Forest, weightOf } from "../../graph/network.ts";
import { compareWeights, type Weight } from "../../graph/weight.ts";
import { PAGE_SCRIPT } from "../../drawing/page_script.ts";
import { PAGE_STYLE } from "../../drawing/page_style.ts";
import { scenesOf } from "../../drawing/scene.ts";
import { svgElement } from "./svg.ts";

export function writeHtml(forests: readonly Forest[]): string[] {
  const scenes = scenesOf(forests);
  const title = scenes.length === 1 ? scenes[0].caption : `${scenes.length} spanning trees`;
  const maximum = forests[0].maximum ?? false;
  const weights = forests.flatMap((forest) =>
    Array.from(forest.graph.source, (_, edge) => weightOf(forest, edge))
  );
  const { stops, stopOfEdge } = sliderStops(weights, maximum);
  // Labels reach the script only through the picture's text, never through this data.
  const data = JSON.stringify({ stops, stopOfEdge, bound: maximum ? "at least" : "up to" });
  return [`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${PAGE_STYLE}</style>
</head>
<body>
<header>
<h1>${title}</h1>
<label>Find <input id="search" type="search" placeholder="a vertex (/)" autocomplete="off"></label>
<label>Cut <input id="cut" type="range" min="0" max="${stops.length}" value="${stops.length}" autocomplete="off"></label>
<output id="clusters" for="cut"></output>
<span class="buttons">
<button id="zoom-out" aria-label="Zoom out">−</button>
<button id="zoom-in" aria-label="Zoom in">+</button>
<button id="fit">Fit</button>
<button id="theme">Light / dark</button>
<button id="download">Download SVG</button>
</span>
</header>
<main id="view" tabindex="0" aria-label="The tree. Arrow keys pan, plus and minus zoom, 0 fits.">
${svgElement(scenes)}</main>
<footer id="status" role="status"></footer>
<div id="tip" role="tooltip" hidden></div>
<script id="data" type="application/json">${data}</script>
<script>${PAGE_SCRIPT}</script>
</body>
</html>
`];
}

/** The distinct weights, best first, and the stop from which each edge is kept, counted from 1. */
function sliderStops(
  weights: readonly Weight[],
  maximum: boolean,
): { stops: string[]; stopOfEdge: number[] } {
  const sorted = weights.toSorted((a, b) => maximum ? compareWeights(b, a) : compareWeights(a, b));
  const stops = [...new Set(sorted.map(String))];
  const stopOf = new Map(stops.map((weight, index) => [weight, index + 1]));
  return { stops, stopOfEdge: weights.map((weight) => stopOf.get(String(weight))!) };
}
