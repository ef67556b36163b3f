// Random well-formed programs, written from a tape of numbers so that a shorter tape gives a simpler program.
import fc from "fast-check";

const INTS = ["0", "1", "2", "7", "-1", "-3", "65536", "46341", "2147483647", "-2147483648"];
const DOUBLES = ["0.0", "-0.0", "1.0", "2.5", "0.1", "0.0001", "10000000.0", "3000000000.0", "(0.0 / 0)", "(1.0 / 0)"];
const STRINGS = ['""', '"a"', '"Ab"', '"12"', '" é€ "', '"`${x}`"', '"\\\\"', `"${"long ".repeat(20)}"`];
const VARIABLES = { int: ["i", "g"], double: ["d", "gd"], string: ["s", "gs"], any: ["o", "go", "either"] };
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const PLAIN = ["int", "double", "string"];
const RESULTS = [...PLAIN, "any", "boolean"];

class Writer {
  private at = 0;
  private loops = 0;
  /** The result types of the functions written so far, which alone may be called, so that every program ends. */
  private readonly results: string[] = [];

  constructor(private readonly tape: number[]) {}

  private pick<Item>(...items: Item[]): Item {
    return items[(this.tape[this.at++] ?? 0) % items.length];
  }

  private leaf(type) {
    const variable = this.pick(...(VARIABLES[type] ?? [""]));
    if (type === "int") return this.pick(this.pick(...INTS), variable, "p", "heldInt");
    if (type === "double") return this.pick(this.pick(...DOUBLES), variable, "q");
    if (type === "string") return this.pick(this.pick(...STRINGS), variable, "heldText");
    if (type === "boolean") return this.pick("list.isEmpty()", "s.isEmpty()");
    return this.pick("null", variable, "r", "list", "map", "set", this.leaf(this.pick(...PLAIN)));
  }

  /** Code with each `<type>` replaced by an expression. */
  private fill(form, depth) {
    return form.replaceAll(/<([a-z]+)>/g, (_hole, type) => this.expression(type, depth));
  }

  private formOf(type) {
    const [sign, other] = [this.pick("+", "-", "*", "/", "%"), this.pick("+", "-", "*")];
    const [compared, comparison] = [this.pick(...PLAIN), this.pick(...COMPARISONS)];
    const forms = {
      int: [
        `(<int> ${other} <int> ${this.pick("+", "*")} <int>)`,
        `(<int> ${sign} ${this.pick("3", "-1", "<int>")})`,
        `(<${compared}> ${comparison} <${compared}>)`,
        `(<int> ${this.pick("&&", "||")} <int> || <int>)`,
        `(o ${this.pick("==", "!=")} <any>)`,
        "(-<int>)",
        "(!<boolean>)",
        "list.size()",
        "s.length()",
        "s.compareTo(<string>)",
        "s.indexOf(<string>)",
        "d.intValue()",
        "map.hashCode()",
        "list.indexOf(<any>)",
        "RANDOM_INT(9)",
        'CALL("count", <int>)',
      ],
      double: [
        `(<double> ${sign} <int>)`,
        `(<int> ${sign} <double> ${other} <double>)`,
        "(-<double>)",
        "i.doubleValue()",
      ],
      string: [
        '("" + <any>)',
        '(<any> + ("" + <any>))',
        '(<int> + <double> + "" + <boolean> + <string>)',
        "s.toUpperCase()",
        "s.trim()",
        "s.replace(<string>, <string>)",
        "set.toString()",
      ],
      boolean: [
        "set.add(<int>)",
        "list.add(<double>)",
        "map.containsKey(<any>)",
        "s.equals(<any>)",
        "set.remove(<any>)",
      ],
      any: [
        "<int>",
        "<double>",
        "<string>",
        "<boolean>",
        "map.get(<int>)",
        "map.put(<string>, <double>)",
        "map.keySet()",
      ],
    };
    return this.pick(...forms[type]);
  }

  private expression(type, depth) {
    const kind = depth <= 0 ? "leaf" : this.pick("leaf", "form", "form", "form", "form", "call", "hidden");
    if (kind === "leaf") return this.leaf(type);
    if (kind === "hidden") return this.fill(`hide(<${this.pick(...Array(11).fill(type), "any")}>)`, depth - 1);
    const callee = kind === "call" ? this.results.lastIndexOf(type) : -1;
    return this.fill(
      callee < 0 ? this.formOf(type) : `f${callee}(<int>, <${this.pick("double", "int")}>, <any>)`,
      depth - 1,
    );
  }

  private statement(result, depth) {
    const type = this.pick(...PLAIN, "any");
    const simple = [
      "LOG(<any>)",
      `LOG(<${type}>)`,
      `${this.pick(...VARIABLES[type].slice(0, 2))} = <${type}>`,
      "d = <int>",
      "heldInt = <int>",
      "heldText = <string>",
      "list.add(<string>)",
      "map.put(<int>, <int>)",
      `if <${this.pick("int", "boolean")}> then return <${result}>`,
      "WRITE_INT(<int>)",
    ];
    const kind = depth === 0 ? "simple" : this.pick("simple", "simple", "simple", "if", "while");
    if (kind === "simple") return this.fill(this.pick(...simple), 3);
    const body = () => this.block(result, depth - 1);
    if (kind === "if")
      return `${this.fill("if <int>", 2)}\n${body()}\n${this.fill("elsif <boolean>", 2)}\n${body()}\nelse\n${body()}\nendif`;
    const counter = `n${this.loops++}`;
    return `int ${counter}\nwhile ${counter} < 3\n${body()}\n${counter} = ${counter} + 1\nendwhile`;
  }

  private block(result, depth) {
    return Array.from({ length: this.pick(1, 2, 3, 4) }, () => this.statement(result, depth)).join("\n");
  }

  private func(index) {
    const result = this.pick(...RESULTS);
    const guard =
      result === "int" || result === "double"
        ? this.pick("", `if p < 0 then return ${result === "int" ? "p * p" : "q"}`)
        : "";
    const text = `func f${index}(int p, double q, object r)
${guard}
int i = p
double d = q
string s = "s" + p
object o = r, heldInt = 5, heldText = "t"
if p > 1 then ${this.pick(...PLAIN, "object")} either
${this.block(result, 2)}
return ${this.expression(result, 2)}
endfunc`;
    this.results.push(result);
    return text;
  }

  program() {
    const functions = [0, 1, 2].map((index) => this.func(index));
    return `int g = 3
double gd = 0.5
string gs = "g", either = "global"
object go, list = NEW_LIST(), map = NEW_MAP(), set = NEW_SET()
func hide(object value)
return value
endfunc
${functions.join("\n")}
func main()
START_GAME(1)
${functions.map((_text, index) => `if CMD_ID % 3 == ${index} then LOG(f${index}(CMD_ID - 2, CMD_ID / 4.0, hide(CMD_ID)))`).join("\n")}
LOG("" + g + gd + gs + go + list + map + set)
endfunc`;
  }
}

export const GAME = "int total\nfunc count(int n)\ntotal = total + n\nreturn total\nendfunc";

export const programs = fc
  .array(fc.noBias(fc.nat(27_719)), { maxLength: 1500, size: "max" })
  .map((tape) => new Writer(tape).program());
