/** The style sheet of the `html` page. It overrides the picture's own light colours. */
export const PAGE_STYLE: string = `
:root { color-scheme: light dark; --paper: light-dark(#fff, #14181d); --bar: light-dark(#f2f4f7, #1e242b);
  --ink: light-dark(#1c2733, #e4e9ef); --tree: light-dark(#1f5fa8, #79b1f0); --tied: light-dark(#c2570c, #ffa25c);
  --faint: light-dark(#c5ccd4, #414b56); --muted: light-dark(#5f6b78, #97a3b0); }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; font: 14px system-ui, sans-serif;
  color: var(--ink); background: var(--paper); }
header, footer { padding: 8px 14px; background: var(--bar); }
header { display: flex; flex-wrap: wrap; gap: 8px 18px; align-items: center; }
footer { color: var(--muted); height: 1.4em; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
h1 { margin: 0; width: 100%; font-size: 16px; }
label { display: flex; gap: 6px; align-items: center; }
input, button { font: inherit; }
button { padding: 3px 10px; }
output { min-width: 17em; }
.buttons { margin-left: auto; }
main { flex: 1; min-height: 0; cursor: grab; touch-action: none; user-select: none; }
:focus-visible { outline: 2px solid var(--tree); outline-offset: -2px; }
svg { display: block; width: 100%; height: 100%; }
.paper { fill: none; }
text { fill: var(--ink); }
.edge path, .key-edge path { stroke: var(--tree); }
.edge text { fill: var(--tree); }
.tied path { stroke: var(--tied); }
.unused path, .key-unused path { stroke: var(--faint); }
.unused text { fill: var(--muted); }
.edge:hover path, .unused:hover path { stroke-width: 4; }
path.reach { stroke: transparent !important; stroke-width: 12 !important; stroke-dasharray: none; }
.cut { opacity: 0.25; }
.vertex rect { stroke: var(--tree); fill: light-dark(#eaf2fb, #1d3047); }
.vertex.clustered rect { stroke: light-dark(hsl(var(--hue) 70% 35%), hsl(var(--hue) 70% 65%));
  fill: light-dark(hsl(var(--hue) 80% 82%), hsl(var(--hue) 55% 26%)); }
.vertex.alone rect { stroke: var(--muted); fill: var(--paper); }
.vertex.found rect { stroke: var(--tied); stroke-width: 4; }
#tip { position: fixed; padding: 4px 8px; border-radius: 4px; color: var(--paper); background: var(--ink);
  pointer-events: none; max-width: 40em; overflow-wrap: anywhere; }
`;
