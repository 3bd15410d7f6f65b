/** A reading thread that keeps to a script. Its first message gives it that, and its number. */
import { reopen } from "../../cli/files.ts";
import { serveReading } from "../../pipeline/threads/helper.ts";
import { keepPace } from "./pace.ts";

self.onmessage = ({ data: { pace, thread } }) => {
  keepPace(pace, () => thread);
  serveReading(self, reopen);
};
