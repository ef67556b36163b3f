import { chargeTrace } from "../../../core/meter.js";
import { type Argument, joinText, textOf } from "../datum.js";
import type { Thing } from "../thing.js";

/** A command takes its caller and then plain values. A list is an array of ids. */
export type Command = (self: Thing, ...args: Argument[]) => Argument | number[] | void;
export type Commands = Readonly<Record<string, Command>>;

/** Makes each command leave an `effect` in the trace, which also has the caller's id as `actor`. */
export function traced(commands: Commands): Commands {
  const withTrace =
    (op: string, command: Command): Command =>
    (self, ...given) => {
      const { host } = self.world;
      const entry = { tick: host.tick, type: "effect", op, args: given.map(joinText), actor: self.id } as const;
      chargeTrace(entry.args.reduce((sum, arg) => sum + arg.length, 0));
      host.emit(entry);
      return command(self, ...given);
    };
  return Object.fromEntries(Object.entries(commands).map(([op, command]) => [op, withTrace(op, command)]));
}

/** A command whose first argument is a name. It does nothing if that has no text. */
export function named(
  command: (self: Thing, name: string, ...args: Argument[]) => ReturnType<Command>,
  otherwise?: Argument,
): Command {
  return (self, first, ...rest) => {
    const name = textOf(first);
    return name === undefined ? otherwise : command(self, name, ...rest);
  };
}

export function textOr(value: Argument | undefined, otherwise = ""): string {
  return (value === undefined ? undefined : textOf(value)) ?? otherwise;
}
