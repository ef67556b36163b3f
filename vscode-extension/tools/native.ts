import { UsageError } from "../../cli/errors.js";

/** Some packages have a binary for each system, and the extension is one file for all systems. */
export function refuseNative(name: string): never {
  throw new UsageError(`this needs ${name}, which the extension does not carry; use the npm package ssc-toolchain`);
}
