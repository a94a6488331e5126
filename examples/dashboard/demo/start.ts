import { runExample } from './run-example';

const stop = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop.abort());

try {
  const { url, apiUrl, token, ended } = await runExample(
    Number(process.env.PORT ?? 5173),
    stop.signal,
  );
  console.log(`The dashboard is ready, signed in, at ${url}`);
  console.log(`GraphiQL: ${apiUrl}#token=${token}`);
  console.log('Ctrl-C stops both and deletes the data.');
  await ended;
} catch (error) {
  if (!stop.signal.aborted) console.error(error instanceof Error ? error.message : error);
}
process.exitCode = stop.signal.aborted ? 0 : 1;
