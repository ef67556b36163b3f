import type { Signature } from "../../libraries/signature.js";
import type { Access, Expression } from "../parse/syntax.js";
import { partOf } from "./fields.js";
import type { Resolution, Slot, Type } from "./model.js";

/** `undefined` is the type of what has no value yet. */
type Known = Type | undefined;

interface Flow {
  readonly slot: Slot;
  readonly input: Expression | Type;
}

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
  function of(part: Expression): Known {
    switch (part.kind) {
      case "number":
        return "number";
      case "text":
        return "string";
      case "unary":
        return part.operator === "!" ? "number" : arithmeticType("-", [of(part.operand)]);
      case "binary":
        return isArithmetic(part.operator) ? arithmeticType(part.operator, [of(part.left), of(part.right)]) : "number";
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
  const pending = new Set(slots.flatMap((slot) => slot.inputs.map((input) => ({ slot, input }))));
  const readers = new Map(slots.map((slot) => [slot, new Set<Flow>()]));

  function widen(slot: Slot, type: Known): void {
    if (either(slot.type, type) === slot.type) return;
    slot.type = either(slot.type, type);
    for (const flow of readers.get(slot) ?? []) pending.add(flow);
  }
  function settle(): void {
    for (const flow of pending) {
      pending.delete(flow);
      const read = (slot: Slot): Known => (readers.get(slot)?.add(flow), slot.type);
      widen(flow.slot, typeof flow.input === "string" ? flow.input : typeOf(flow.input, resolution, read));
    }
  }

  settle();
  // What is left comes from functions that never return.
  for (const slot of slots) if (slot.type === undefined) widen(slot, "any");
  settle();
}
