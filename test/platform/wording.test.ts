import { DAY, HOUR, MINUTE } from '../../src/platform/clock';
import { ago } from '../../src/platform/wording';

test.each([
  [-HOUR, 'just now'],
  [MINUTE - 1, 'just now'],
  [MINUTE, '1 minute ago'],
  [DAY - 1, '23 hours ago'],
  [45 * DAY, '45 days ago'],
])('%d ms is "%s"', (elapsed, words) => {
  expect(ago(new Date(0), new Date(elapsed))).toBe(words);
});
