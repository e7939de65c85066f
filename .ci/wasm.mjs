// Runs a Rust program that was built for wasm32-unknown-unknown: node wasm.mjs PROGRAM
import { readFileSync, writeSync } from "node:fs";

const bytes = (pointer, length) => new Uint8Array(instance.exports.memory.buffer, pointer >>> 0, length);
const host = {
  print: (pointer, length) => writeSync(1, bytes(pointer, length)),
  seconds: () => performance.now() / 1000,
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
process.exitCode = instance.exports.main(0, 0);
