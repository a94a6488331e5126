import { objectsBelow, type JsonValue } from '../../src/intune';
import type { GraphObject, SimulatedTenant } from '../../src/simulator';

/** Between them, these hold every name, setting, secret, action and app of the stocked policies. */
const CONTENT = [
  ...['name', 'displayName', 'settingDefinitionId', 'omaUri', 'value'],
  ...['osMinimumVersion', 'actionType', 'minimumPinLength', 'bundleId'],
];

export function contentOf(payload: object): string {
  return valuesOf({ ...payload, assignments: null }, CONTENT).join();
}

export function targetsOf(assignments: unknown): string {
  return valuesOf(assignments, ['groupId']).join();
}

function valuesOf(root: unknown, keys: readonly string[]): string[] {
  return [...objectsBelow(root as JsonValue)]
    .flatMap((object) => Object.entries(object))
    .filter(([key, value]) => keys.includes(key) && value !== null)
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`)
    .sort();
}

export interface PolicyState {
  content: string;
  targets: string;
  from: number;
  until: number;
}

export interface PolicyLife {
  type: string;
  id: string;
  states: PolicyState[];
}

/** Every state that a simulated tenant's policies have been in, and when. */
export class Truth {
  readonly lives = new Map<string, PolicyLife>();
  /** What the tenant held twice at any moment. */
  readonly doubles = new Set<string>();

  constructor(
    private readonly tenant: SimulatedTenant,
    private readonly types: readonly string[],
  ) {
    this.observe();
  }

  /** Call it after every change. */
  observe(): void {
    const now = Date.now();
    for (const type of this.types) {
      const objects = this.tenant.objects(type);
      for (const [id, object] of objects) this.note(type, id, object, now);
      const names = [...objects.values()].map(({ name, displayName }) => name ?? displayName);
      this.noteDoubles(type, names);
    }
    for (const { type, id, states } of this.lives.values()) {
      const last = states.at(-1);
      if (last && !this.tenant.objects(type).has(id)) last.until = Math.min(last.until, now);
    }
  }

  private note(type: string, id: string, object: GraphObject, now: number): void {
    const life = this.lives.get(id) ?? { type, id, states: [] };
    this.lives.set(id, life);
    const [content, targets] = [contentOf(object), targetsOf(object.assignments)];
    const last = life.states.at(-1);
    if (last?.content === content && last.targets === targets) return;
    if (last) last.until = now;
    life.states.push({ content, targets, from: now, until: Infinity });
    const parts = ['groupId', 'settingDefinitionId', 'omaUri', 'actionType', 'bundleId'];
    this.noteDoubles(`${type} ${id}`, valuesOf(object, parts));
  }

  private noteDoubles(place: string, values: readonly unknown[]): void {
    for (const [index, value] of values.entries()) {
      if (values.indexOf(value) < index) this.doubles.add(`${place}: ${String(value)}`);
    }
  }
}
