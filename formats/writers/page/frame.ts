/** What every page has: a policy that allows no request, its style, its data and its script. */
import { BASE_STYLE } from "./style.ts";

/** The title and the body are markup. */
export function pageOf(
  parts: Record<"title" | "style" | "body" | "script", string>,
  data: object,
): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${parts.title}</title>
<style>${BASE_STYLE}${parts.style}</style>
</head>
<body>
${parts.body}
<script id="data" type="application/json">${
    JSON.stringify(data).replaceAll("<", "\\u003c")
  }</script>
<script>${parts.script}</script>
</body>
</html>
`;
}
