// In the extension's copy of the command line this stands in for cli/preview/guard.ts.
import { guard as plainGuard } from "../../cli/preview/guard.js";

export * from "../../cli/preview/guard.js";

/** A browser editor's proxy compresses replies unless told not to, and that holds back the page's stream of news. */
export const guard: typeof plainGuard = (...options) => {
  const check = plainGuard(...options);
  return (context, next) =>
    check(context, async () => {
      await next();
      context.header("Cache-Control", "no-store, no-transform");
    });
};
