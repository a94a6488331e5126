import type { Teardown } from '../../src/server/teardown';
import type { Figure } from '../support/figure';
import { measureDashboards } from './dashboards.bench';
import { LARGE, LONG_LIVED, FleetBuilder, USUAL } from './fleet';
import { measurePage } from './page.bench';

export async function* fleetBenchmark(teardown: Teardown): AsyncIterable<Figure> {
  console.error('Building three fleets, which takes some minutes.');
  const builder = await FleetBuilder.open(teardown);
  const usual = await builder.serve(USUAL);
  const longLived = await builder.serve(LONG_LIVED);
  const large = await builder.serve(LARGE);

  yield* measureDashboards({ usual, large, longLived }, teardown);
  yield await measurePage(usual, teardown);
}
