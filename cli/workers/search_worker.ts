/** A worker thread that takes part in a search among rows. */
import { help, type SearchRequest } from "../../algorithms/rows/kernel/kernel.ts";

self.addEventListener("message", (event) => help((event as MessageEvent<SearchRequest>).data));
