// Usage: node read_log.mjs LOG SECONDS
// Reads a log with nothing of ours but docs/recordings.md, and prints what it finds at that time as JSON.

import { readFileSync } from "node:fs";

import { McapIndexedReader } from "@mcap/core";
import { decompress } from "fzstd";
import protobuf from "protobufjs";
import "protobufjs/ext/descriptor/index.js";

const bytes = readFileSync(process.argv[2]);
const time = BigInt(Math.round(Number(process.argv[3]) * 1e9));
const reader = await McapIndexedReader.Initialize({
  readable: {
    size: async () => BigInt(bytes.length),
    read: async (offset, size) => bytes.subarray(Number(offset), Number(offset + size)),
  },
  decompressHandlers: { zstd: (data, size) => decompress(data, new Uint8Array(Number(size))) },
});

const [schema] = reader.schemasById.values();
const type = protobuf.Root.fromDescriptor(schema.data).lookupType(schema.name);

async function read(topic, startTime, endTime) {
  const found = [];
  for await (const message of reader.readMessages({ topics: [topic], startTime, endTime, validateCrcs: true })) {
    found.push(type.decode(message.data));
  }
  return found;
}

// Positions are predicted from the frames before, back to the start of their chunk.
const chunk = reader.chunkIndexes.find((index) => index.messageEndTime >= time);
let agents = new Map();
let frame;
for (const message of await read("/throng/position", chunk.messageStartTime, time)) {
  const { id, x, origin } = message.position;
  if (id.length === 0) continue;
  const now = new Map();
  let agent = 0;
  id.forEach((step, row) => {
    agent += step;
    const before = agents.get(agent);
    const millimetres = x[row] + (before ? before.millimetres + before.move : 0);
    const move = before ? millimetres - before.millimetres : 0;
    now.set(agent, { millimetres, move, metres: origin.x + millimetres / 1000 });
  });
  agents = now;
  frame = Number(message.frame);
}

console.log(
  JSON.stringify({
    chunks: reader.chunkIndexes.length,
    timesteps: (await read("/throng/timestep")).length,
    name: (await read("/throng/scenario"))[0].scenario.name,
    frame,
    id: [...agents.keys()],
    x: [...agents.values()].map((agent) => agent.metres),
  }),
);
