/** Two plugins in one module: a reader and a writer for lines such as `Paris -> Lyon: 465`. */
import type { ReaderPlugin, WriterPlugin } from "../mod.ts";

const LINE = /^(.+) -> (.+): (\S+)$/;

const reader: ReaderPlugin = {
  name: "arrows",
  detect: (head) => LINE.test(head.split(/\r?\n/)[0]),
  read: (text) =>
    text.split(/\r?\n/).filter(Boolean).map((line) => {
      const [, source, target, weight] = LINE.exec(line) ?? [];
      if (Number.isNaN(Number(weight))) throw new Error(`expected "A -> B: 5", found "${line}"`);
      return [source, target, Number(weight)];
    }),
};

const writer: WriterPlugin = {
  name: "arrows",
  extensions: ["arrows"],
  write: ({ edges }) =>
    edges.map(({ source, target, weight }) => `${source} -> ${target}: ${weight}\n`).join(""),
};

export default [reader, writer];
