/** A worker thread that takes part in a search among rows. */
import { help, type Invitation } from "../../metrics/kernel/kernel.ts";

self.addEventListener("message", (event) => help((event as MessageEvent<Invitation>).data));
