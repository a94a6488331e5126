// Plays random sequences through GraphQL against the simulator. MODEL_SEQUENCES says how many, and
// MODEL_SEED which. MODEL_SHRINK=1 shortens a sequence that fails.
import fc from 'fast-check';
import { MINUTE } from '../../src/platform/clock';
import { useApp } from '../support/app';
import { overviewOf } from '../support/verdicts';
import { checkInvariants } from './invariants';
import { COMPARED, namesOf, STANDARD, TYPES, type Model } from './model';
import { mendAndFollowSteps } from './remedies';
import { World } from './world';

const numRuns = Number(process.env.MODEL_SEQUENCES ?? 4);
const seed = Number(process.env.MODEL_SEED ?? 1);

const app = useApp();

type Command = fc.AsyncCommand<Model, World>;

function step<Choice extends unknown[]>(
  name: string,
  choices: { [Index in keyof Choice]: fc.Arbitrary<Choice[Index]> },
  act: (world: World, ...choice: Choice) => unknown,
  { needsConnection = false } = {},
): fc.Arbitrary<Command> {
  return fc.tuple<Choice>(...choices).map((choice) => ({
    check: (model) => model.isConnected || !needsConnection,
    async run(_model, world) {
      app.clock.advance(MINUTE);
      await act(world, ...choice);
      await checkInvariants(world);
    },
    toString: () => `${name}(${JSON.stringify(choice).slice(1, -1)})`,
  }));
}

const live = { needsConnection: true };
const someTypes = fc.subarray([...TYPES], { minLength: 1 });
const somePolicies = fc.subarray(namesOf(TYPES), { minLength: 1 });
const restorable = fc.constantFrom('A', 'B', 'E');
const drifted = fc.constantFrom(8, 9, null);

const STEPS = [
  step('edit', [somePolicies, fc.constantFrom(8, 9, STANDARD)], (world, names, value) =>
    world.edit(names, value),
  ),
  step('delete', [somePolicies], (world, names) => world.edit(names, null)),
  step('editAndShow', [somePolicies, drifted], async (world, names, value) => {
    world.edit(names, value);
    await (world.model.isConnected ? world.backUp(null) : world.import(TYPES, 0));
  }),
  step('changeSecret', [], (world) => world.changeSecret(), live),
  step(
    'enterSecret',
    [fc.constantFrom(true, true, false)],
    (world, isRight) => world.enterSecret(isRight),
    live,
  ),
  step(
    'refuse',
    [fc.subarray([...TYPES], { maxLength: 2 })],
    ({ model }, types) => (model.refused = new Set(types)),
    live,
  ),
  step('backUp', [], (world) => world.backUp(null), live),
  step('backUpSome', [someTypes], (world, types) => world.backUp(types), live),
  step(
    'import',
    [fc.oneof(someTypes, fc.constant(COMPARED)), fc.constantFrom(0, 0, 0, 3)],
    (world, types, daysOld) => world.import(types, daysOld),
  ),
  step('compare', [], (world) => world.compare()),
  step(
    'restore',
    [restorable, fc.constantFrom('really', 'in vain', 'as a dry run')],
    (world, name, how) => world.restore(name, how),
    live,
  ),
  step(
    'editAndRestore',
    [restorable, drifted, fc.constantFrom('really', 'in vain')],
    (world, name, value, how) => (world.edit([name], value), world.restore(name, how)),
    live,
  ),
  step('waive', [fc.constantFrom('close', 'accept')], (world, how) => world.waive(how)),
  step('archive', [], (world) => world.archiveLatestSet()),
  step('dismiss', [], async (world) => {
    const runIds = (await overviewOf(world.workspace)).askingRuns.map(({ id }) => id);
    for (const id of [...runIds, ...world.model.losses.keys()]) await world.dismiss(id);
  }),
  step('letPass', [fc.constantFrom(2, 23, 25, 8 * 24, 31 * 24)], (world, hours) =>
    world.letPass(hours),
  ),
];

test(
  'no sequence reads calmer than its evidence, and each can be brought back to calm',
  async () => {
    const isConnected = fc.constantFrom(true, true, true, false);
    const commands = fc.commands(STEPS, { maxCommands: 16, size: 'max' });
    const property = fc.asyncProperty(
      isConnected,
      fc.boolean(),
      commands,
      async (connected, startsCalm, steps) => {
        const world = await World.create(app, connected);
        // A false claim is easiest to come by where a true one stood before.
        if (startsCalm) await mendAndFollowSteps(world);
        await fc.asyncModelRun(() => ({ model: world.model, real: world }), steps);
        await mendAndFollowSteps(world);
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: !process.env.MODEL_SHRINK });
  },
  numRuns * MINUTE,
);
