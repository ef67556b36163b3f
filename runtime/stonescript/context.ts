import { locate, type ScriptError } from "../core/errors.js";
import type { Host } from "../core/host.js";
import { charge, nested } from "../core/meter.js";
import { type Game, gameOf } from "./game/game.js";
import { type Definition, Instance } from "./instance.js";
import { colorNatives } from "./natives/color.js";
import { hostNatives } from "./natives/host.js";
import { keyNatives } from "./natives/keys.js";
import { math } from "./natives/math.js";
import { queryNatives } from "./natives/queries.js";
import { storageNatives } from "./natives/storage.js";
import { int, string, te } from "./natives/string.js";
import { time } from "./natives/time.js";
import { typeOf } from "./values.js";

/** What making an instance costs, in steps. */
const INSTANCE_COST = 20;

function sharedNatives(host: Host) {
  const game = host.use(gameOf);
  const queries = queryNatives(game.model);
  const calls = hostNatives(game);
  return {
    Type: typeOf,
    ...queries,
    ...calls,
    player: { ...queries.player, ...calls.player },
    math,
    string,
    int,
    te,
    time,
    color: colorNatives(host),
    key: keyNatives(),
  };
}

/** The `$` of compiled code: the game, the natives by namespace, and the other scripts, as one file sees them. */
export type Context = ReturnType<typeof sharedNatives> & {
  readonly state: Game["state"];
  readonly storage: ReturnType<typeof storageNatives>;
  readonly host: Host;
  readonly print: (text: string) => void;
  readonly command: (word: string, text: string) => void;
  readonly import: (definition: Definition) => Instance;
  readonly new: (definition: Definition) => Instance;
  readonly locate: (thrown: unknown, line: number) => ScriptError;
  readonly report: (thrown: unknown, line: number) => void;
};

/** The scripts of one run, by file: a bundler may load one script as two modules. */
export class Scripts {
  private readonly contexts = new Map<string, Context>();
  private readonly shared = new Map<string, Instance>();

  constructor(private readonly host: Host) {}

  /** The instance that every `import` of the script gives. */
  sharedInstance(definition: Definition): Instance {
    let instance = this.shared.get(definition.file);
    if (!instance) this.shared.set(definition.file, (instance = new Instance(definition, this.contextOf(definition))));
    return instance;
  }

  private contextOf({ file }: Definition): Context {
    const known = this.contexts.get(file);
    if (known) return known;
    const { host } = this;
    const game = host.use(gameOf);
    // An object that starts with a spread may get a shape of its own, which would undo code optimized in earlier runs.
    const context: Context = {
      state: game.state,
      ...host.use(sharedNatives),
      storage: storageNatives(host.storage, file),
      host,
      print: (text) => game.print(text),
      command: (word, text) => game.command(word, text.trim()),
      import: (definition) => {
        charge(1);
        const instance = this.sharedInstance(definition);
        instance.runBody();
        return instance;
      },
      new: (definition) => {
        charge(INSTANCE_COST);
        const instance = new Instance(definition, this.contextOf(definition));
        nested(() => instance.runBody());
        return instance;
      },
      locate: (thrown, line) => locate(thrown, file, line),
      report: (thrown, line) => host.report(thrown, file, line),
    };
    this.contexts.set(file, context);
    return context;
  }
}
