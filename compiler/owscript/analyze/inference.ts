import { acceptsCount, type Signature } from "../../libraries/signature.js";
import { methodsByName, methodsOf } from "../natives.js";
import type { Expr, Flow, Func, MethodCall, NativeCall, Variable } from "./model.js";
import { baseOf, isKnown, join, resultOf, type Type } from "./types.js";

const CREATED = new Map([
  ["java.util.HashMap", "map"],
  ["java.util.HashSet", "set"],
  ["java.util.ArrayList", "list"],
]);

function nativeResult({ signature, args: [first] }: NativeCall): Type {
  if (signature.name === "create" && first?.kind === "literal") return CREATED.get(String(first.value)) ?? "any";
  return signature.result === "null" ? "int" : signature.result;
}

/** A value that reads very many types would be looked at for each that widens, so past this it is taken as unknown. */
const MOST_LOOKS = 24;

/** Works out what functions give and what `object` variables hold. Every other type is declared. */
export class Types {
  private readonly held = new Map<Variable | Func, Type>();
  private readonly readers = new Map<Variable | Func, Set<Flow>>();
  private solving: Flow | undefined;
  private readonly settled = new Map<Expr, Type>();

  /** A flow is looked at again only when a type that it reads has widened, which each does a few times at most. */
  constructor(flows: readonly Flow[]) {
    const pending = new Set(flows);
    const looks = new Map<Flow, number>();
    for (const flow of pending) {
      pending.delete(flow);
      const [into, value] = flow;
      const before = this.heldBy(into);
      if (before === "any") continue;
      const count = (looks.get(flow) ?? 0) + 1;
      looks.set(flow, count);
      this.solving = flow;
      const after = count > MOST_LOOKS ? "any" : join(before, this.of(value));
      this.solving = undefined;
      if (after === before) continue;
      this.held.set(into, after);
      for (const reader of this.readers.get(into) ?? []) pending.add(reader);
    }
  }

  heldBy(holder: Variable | Func): Type {
    if (holder.kind !== "function" && holder.type !== "object") return holder.type;
    if (holder.kind === "parameter") return "any";
    if (this.solving) this.readers.set(holder, (this.readers.get(holder) ?? new Set<Flow>()).add(this.solving));
    return this.held.get(holder) ?? (holder.kind === "function" ? "never" : "null");
  }

  of(node: Expr): Type {
    if (this.solving || node.kind === "literal" || node.kind === "read") return this.infer(node);
    const type = this.settled.get(node) ?? this.infer(node);
    this.settled.set(node, type);
    return type;
  }

  /** The methods of that name which the receiver may have. */
  methodsFor({ receiver, name }: MethodCall): readonly Signature[] {
    const type = this.of(receiver);
    if (!isKnown(type)) return methodsByName.get(name.text) ?? [];
    const method = type === "null" ? undefined : methodsOf(baseOf(type)).get(name.text);
    return method ? [method] : [];
  }

  private infer(node: Expr): Type {
    switch (node.kind) {
      case "literal":
        return node.type;
      case "read": {
        const { maybe, sure } = node.place;
        const last = sure ? ("extent" in sure ? this.heldBy(sure) : sure.result) : maybe.length > 0 ? "never" : "any";
        return maybe.reduce((type, variable) => join(type, this.heldBy(variable)), last);
      }
      case "unary":
        return node.operator === "!" ? "int" : resultOf("-", "int", this.of(node.operand));
      case "chain":
        return node.rest.reduce(
          (left, { operator, operand }) => resultOf(operator, left, this.of(operand)),
          this.of(node.first),
        );
      case "call":
        return this.heldBy(node.func);
      case "native":
        return nativeResult(node);
      case "method": {
        const { length } = node.args;
        // Inserting at a position, unlike adding, has no result.
        const results = this.methodsFor(node)
          .filter((method) => acceptsCount(method, length))
          .map(({ name, result }) => (name === "add" && length === 2 ? "null" : result));
        return results.reduce(join, "never");
      }
      case "invalid":
        return "any";
    }
  }
}
