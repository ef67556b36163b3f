import { borrower } from "../core/bridge.js";
import { type Datum, datumOf, toPlain } from "../server/eldiron/datum.js";

export const borrow = borrower<Datum>(() => ({ toPlain, toScript: datumOf }));
