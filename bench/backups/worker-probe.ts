// Loaded into a worker before the product is, so that the product needs no switch for benchmarks.
import { TenantRateLimits } from '../../src/microsoft/rate-limits';

if (process.env.BENCH_UNPACED) TenantRateLimits.prototype.admit = () => Promise.resolve();

process.stdin.on('data', (question: Buffer) => {
  console.log(`usage ${question.toString()} ${JSON.stringify(process.resourceUsage())}`);
});
process.stdin.unref();
