import type { Timer } from '../../src/microsoft';
import type { Clock } from '../../src/platform/clock';

/** Stands still until a test moves it. */
export class TestClock implements Clock {
  private time = Date.parse('2026-06-15T12:00:00Z');

  now() {
    return new Date(this.time);
  }

  set(time: string | number | Date) {
    this.time = new Date(time).getTime();
  }

  advance(milliseconds: number) {
    this.time += milliseconds;
  }
}

/** Records each wait of the Graph client and lets the time pass at once. */
export class InstantTimer implements Timer {
  readonly waits: number[] = [];
  private elapsed = 0;

  now() {
    return this.elapsed;
  }

  async sleep(milliseconds: number) {
    this.waits.push(milliseconds);
    const wakeAt = this.elapsed + milliseconds;
    await new Promise(setImmediate);
    this.elapsed = Math.max(this.elapsed, wakeAt);
  }
}
