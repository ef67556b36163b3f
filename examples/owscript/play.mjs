// Two players play Matches on a running server:
//   ssc serve examples/owscript/matches
//   node examples/owscript/play.mjs http://127.0.0.1:8080
import { randomUUID } from "node:crypto";
import { Client, Writer } from "ssc-toolchain/client";

const [JOIN, TAKE, RECORD] = [1, 3, 4];
const url = process.argv[2] ?? "http://127.0.0.1:8080";

async function join(name) {
  const client = new Client(url);
  await client.signUp(`${name}-${randomUUID()}`, randomUUID());
  await client.send("matches", JOIN);
  return { name, client };
}

const players = [await join("Ann"), await join("Bob")];
for (let matches = 11, turn = 0; matches > 0; turn = 1 - turn) {
  const { name, client } = players[turn];
  // Whoever leaves a multiple of four will win.
  const count = matches % 4 || 1;
  const reply = await client.send("matches", TAKE, new Writer().byte(count));
  if (!reply.boolean()) throw new Error(`${name}'s move was refused, with status ${reply.byte()}`);
  reply.byte();
  matches = reply.byte();
  console.log(`${name} takes ${count} and leaves ${matches}`);
}
for (const { name, client } of players) {
  const record = await client.send("matches", RECORD);
  console.log(`${name}: ${record.int()} won, ${record.int()} lost`);
}
