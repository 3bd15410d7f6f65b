/** Finds room for the texts of a picture with circles, and leaves out those that have none. */
import {
  besideLine,
  type Box,
  distance,
  dot,
  LABEL_SIZE,
  type Point,
  Room,
  textBox,
  trace,
  WEIGHT_SIZE,
} from "./geometry.ts";
import type { Mark, PlacedEdge } from "./layout.ts";

const DIRECTIONS = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [
  -0.8,
  0.8,
]];
/** Among more marks than this, a text could not be told from its neighbours'. */
const MOST_LABELLED = 3000;
const MOST_WEIGHED = 300;

export function withTexts(
  marks: readonly Mark[],
  edges: readonly (PlacedEdge | undefined)[],
  weights: readonly string[],
): { marks: readonly Mark[]; edges: readonly (PlacedEdge | undefined)[] } {
  if (marks.length > MOST_LABELLED) return { marks, edges };
  const room = new Room();
  for (const { shape } of marks) room.occupy(shape);
  for (const edge of edges) for (const point of trace(edge?.line ?? [])) room.occupy(dot(point));
  const labelled = [...marks];
  const largestFirst = [...marks.keys()].sort((a, b) =>
    marks[b].shape.width - marks[a].shape.width
  );
  for (const index of largestFirst) {
    const mark = marks[index];
    labelled[index] = {
      ...mark,
      label: room.claim(around(mark.shape, textBox(mark.text, LABEL_SIZE))),
    };
  }
  if (marks.length > MOST_WEIGHED) return { marks: labelled, edges };
  const weighed = edges.map((edge, index) => {
    const box = textBox(weights[index], WEIGHT_SIZE);
    const isLong = edge?.line.length === 2 && distance(edge.line[0], edge.line[1]) > box.width + 12;
    return isLong ? { ...edge, weight: room.claim(besideLine(edge.line, box)) } : edge;
  });
  return { marks: labelled, edges: weighed };
}

function* around(shape: Point & { width: number }, box: Box): Generator<Box> {
  for (const gap of [2.5, 6]) {
    for (const [right, down] of DIRECTIONS) {
      // A corner has to clear the square around the circle.
      const reach = (shape.width / 2 + gap) / (right * down === 0 ? 1 : 0.8);
      yield {
        ...box,
        x: shape.x + Math.sign(right) * box.width / 2 + right * reach,
        y: shape.y + Math.sign(down) * box.height / 2 + down * reach,
      };
    }
  }
}
