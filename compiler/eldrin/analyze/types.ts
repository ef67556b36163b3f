import { spineOf } from "../../core/wide-code.js";
import type { Signature } from "../../libraries/signature.js";
import type { Access, Binary, Expression } from "../parse/syntax.js";
import { partOf } from "./fields.js";
import type { Resolution, Slot, Type } from "./model.js";

/** `undefined` is the type of what has no value yet. */
type Known = Type | undefined;

interface Flow {
  readonly slot: Slot;
  readonly input: Expression;
  visits: number;
  isPending: boolean;
}

/** A long expression whose variables settle one by one would otherwise be read once for each. */
const MOST_VISITS = 16;

export function either(a: Known, b: Known): Known {
  return a === undefined || a === b ? b : b === undefined ? a : "any";
}

export function isArithmetic(operator: string): boolean {
  return "+-*/%".includes(operator);
}

/** Arithmetic reads a string as 0, so only a packet can make its result one. */
export function arithmeticType(operator: string, operands: readonly Known[]): Known {
  if (operator === "+" && operands.includes("string")) return "string";
  if (operands.includes(undefined)) return undefined;
  return operands.includes("any") ? "any" : "number";
}

export function resultType({ result }: Signature, args: () => readonly Known[]): Known {
  if (result === "vector") return arithmeticType("*", args());
  return result === "string" ? "string" : result === "any" || result === "list" ? "any" : "number";
}

export function fieldType(field: string, of: Known): Known {
  const part = partOf(field);
  if (part === undefined) return of;
  return part.length === 1 ? "number" : "any";
}

export function typeOf(node: Expression, resolution: Resolution, read = (slot: Slot): Known => slot.type): Known {
  function ofAccess(access: Access): Known {
    const binding = resolution.bindings.get(access);
    if (!binding || binding.kind === "store") return "any";
    const whole =
      binding.kind === "constant"
        ? "string"
        : binding.kind === "native"
          ? resultType(binding.signature, () => access.args?.map(of) ?? [])
          : read(binding);
    return access.fields[0] ? fieldType(access.fields[0].text, whole) : whole;
  }
  function ofChain(last: Binary): Known {
    const [first, links] = spineOf(last);
    return links.reduce<Known>(
      (left, { operator, right }) => (isArithmetic(operator) ? arithmeticType(operator, [left, of(right)]) : "number"),
      of(first),
    );
  }
  function of(part: Expression): Known {
    switch (part.kind) {
      case "number":
        return "number";
      case "text":
        return "string";
      case "unary":
        return part.operator === "!" ? "number" : arithmeticType("-", [of(part.operand)]);
      case "binary":
        return isArithmetic(part.operator) ? ofChain(part) : "number";
      case "ternary":
        return either(of(part.yes), of(part.no));
      case "access":
        return ofAccess(part);
    }
  }
  return of(node);
}

/** Gives each variable and result the narrowest type that holds all that goes in. A type widens twice at most. */
export function inferTypes(resolution: Resolution): void {
  const { globals, functions } = resolution;
  const slots: Slot[] = [...globals.values(), ...functions.flatMap((func) => [...func.locals.values(), func])];
  const pending: Flow[] = [];
  const readers = new Map<Slot, Flow[]>();

  function widen(slot: Slot, type: Known): void {
    if (either(slot.type, type) === slot.type) return;
    slot.type = either(slot.type, type);
    for (const flow of readers.get(slot) ?? []) {
      if (!flow.isPending) pending.push(flow);
      flow.isPending = true;
    }
  }
  function follow(flow: Flow): void {
    const isFirst = flow.visits++ === 0;
    const read = (slot: Slot): Known => {
      const flows = isFirst && slot.type !== "any" ? readers.get(slot) : undefined;
      if (flows && flows.at(-1) !== flow) flows.push(flow);
      return slot.type;
    };
    flow.isPending = false;
    if (flow.slot.type !== "any")
      widen(flow.slot, flow.visits > MOST_VISITS ? "any" : typeOf(flow.input, resolution, read));
  }
  function settle(): void {
    for (const flow of pending) follow(flow);
    pending.length = 0;
  }

  for (const slot of slots) readers.set(slot, []);
  for (const slot of slots) {
    for (const input of slot.inputs) {
      if (typeof input === "string") widen(slot, input);
      else follow({ slot, input, visits: 0, isPending: false });
    }
  }
  settle();
  // What is left comes from functions that never return.
  for (const slot of slots) if (slot.type === undefined) widen(slot, "any");
  settle();
}
