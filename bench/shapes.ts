// Programs that grow in one way each. Every one has an entry `main`, and prints its size.

type Files = Record<string, string>;

export interface Shape {
  readonly name: string;
  /** The size of the smaller program. */
  readonly size: number;
  files(size: number): Files;
}

/** The pieces of one language that the shapes are made of. `total` is a variable that starts at 0. */
interface Dialect {
  readonly extension: string;
  /** A function that adds one to `total`, with a variable, a branch and a loop of its own. */
  step(name: string): string;
  call(name: string): string;
  /** Sets `total`. */
  assign(expression: string): string;
  readonly total: string;
  /** A script that runs its statements and prints `total`. */
  script(functions: string, statements: string): string;
  /** The first file of a chain, a link to the next, and the last. Missing where the language has no imports. */
  readonly chain?: { main(next: string): string; link(next: string): string; last(size: number): string };
}

export const DIALECTS: Readonly<Record<string, Dialect>> = {
  stonescript: {
    extension: "txt",
    step: (name) =>
      `func ${name}(by)\n  var ${name}_sum = 0\n  for i = 1..by\n    ?i > 0\n      ${name}_sum += i\n  total += ${name}_sum\n`,
    call: (name) => `${name}(1)\n`,
    assign: (expression) => `total = ${expression}\n`,
    total: "total",
    script: (functions, statements) => `var total = 0\n${functions}${statements}>@total@\n`,
    chain: {
      // The game allows 215 nested calls, so only the first link is followed at run time.
      main: (next) => `var next = import ${next}\n>@next.size@\n`,
      link: (next) => `var size = SIZE\nfunc Next()\n  return import ${next}\n`,
      last: (size) => `var size = ${size}\n`,
    },
  },
  owscript: {
    extension: "ows",
    step: (name) =>
      `func ${name}(int by)\n  int sum = 0\n  while sum < by\n    if by > 0 then sum = sum + 1\n  endwhile\n  total = total + sum\nendfunc\n`,
    call: (name) => `  ${name}(1)\n`,
    assign: (expression) => `  total = ${expression}\n`,
    total: "total",
    script: (functions, statements) =>
      `int total = 0\n${functions}func main()\n${statements}  LOG("" + total)\nendfunc\n`,
  },
  eldrin: {
    extension: "eldrin",
    step: (name) =>
      `fn ${name}(by) {\n  let sum = 0;\n  for (let i = 0; i < by; i += 1) {\n    if by > 0 { sum += 1; }\n  }\n  total += sum;\n}\n`,
    call: (name) => `  ${name}(1);\n`,
    assign: (expression) => `  total = ${expression};\n`,
    total: "total",
    script: (functions, statements) =>
      `let total = 0;\n${functions}fn event(event, value) {\n${statements}  debug("" + total);\n}\n`,
  },
  universal: {
    extension: "mit",
    step: (name) =>
      `Function ${name}( $by )\n{\n  $sum = 0\n  while ( $sum < $by )\n  {\n    $sum += 1\n  }\n  $total += $sum\n}\n`,
    call: (name) => `  ${name}( 1 )\n`,
    assign: (expression) => `  $total = ${expression}\n`,
    total: "$total",
    script: (functions, statements) =>
      `global $total = 0\n${functions}Event( "PlayerLogin", "" )\n{\n${statements}  *msg %PLAYER% $total\n}\n`,
    chain: {
      main: (next) => `#include "${next}.mit"\nEvent( "PlayerLogin", "" )\n{\n  *msg %PLAYER% $size\n}\n`,
      link: (next) => `#include "${next}.mit"\nFunction before_${next}()\n{\n  return( 1 )\n}\n`,
      last: (size) => `global $size = ${size}\n`,
    },
  },
};

function times<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

export function shapesOf(dialect: Dialect): Shape[] {
  const { extension, chain } = dialect;
  const main = `main.${extension}`;
  const steps = (size: number): string =>
    dialect.script(
      times(size, (index) => dialect.step(`step${index}`)).join(""),
      times(size, (index) => dialect.call(`step${index}`)).join(""),
    );
  const shapes: Shape[] = [
    { name: "one long file", size: 1500, files: (size) => ({ [main]: steps(size) }) },
    {
      name: "many files",
      size: 200,
      files: (size) => ({
        [main]: dialect.script("", dialect.assign(String(size))),
        ...Object.fromEntries(times(size, (index) => [`part${index}.${extension}`, steps(5)])),
      }),
    },
    {
      name: "one long line",
      size: 20_000,
      files: (size) => ({
        [main]: dialect.script("", dialect.assign(`${dialect.total} + 1 + `.repeat(size) + dialect.total)),
      }),
    },
  ];
  if (!chain) return shapes;
  const linkOf = (index: number, size: number): string =>
    index === size - 1 ? chain.last(size) : chain.link(`link${index + 1}`).replace("SIZE", String(size));
  const files = (size: number): Files => ({
    [main]: chain.main("link0"),
    ...Object.fromEntries(times(size, (index) => [`link${index}.${extension}`, linkOf(index, size)])),
  });
  return [...shapes, { name: "a long import chain", size: 300, files }];
}
