/** A worker thread that takes part in reading edge rows. */
import { serveReading } from "../../pipeline/threads/helper.ts";
import { reopen } from "../files.ts";

// A thread that cannot start never joins in, and the others do its share.
serveReading(self as unknown as Worker, reopen).catch(() => {});
