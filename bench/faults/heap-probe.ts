// Loaded into a process under test before its own code. It prints what survives a full collection.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const SAMPLE_EVERY_MS = 3000;

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as () => void;

setInterval(() => {
  collect();
  const { heapUsed, external } = process.memoryUsage();
  console.log(`live bytes ${heapUsed + external} at ${Date.now()}`);
}, SAMPLE_EVERY_MS).unref();
