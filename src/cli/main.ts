#!/usr/bin/env node
import 'reflect-metadata';
import { Command, CommanderError } from 'commander';
import { messageOf } from '../platform/errors';
import { addDemoCommand } from './demo';
import { addImportCommand } from './import';
import { addMigrateCommand } from './migrate';
import { addServeCommand } from './serve';
import { addDiffCommand } from './diff';
import { addDumpCommand } from './dump';
import { addLoadCommand } from './load';
import { addExportCommand } from './export';
import { addRotateKeyCommand } from './rotate-key';
import { printable } from './terminal';
import { addTokenCommand } from './token';
import { addVerifyCommand } from './verify';
import { addWorkerCommand } from './worker';

const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

const program = new Command('tenantatlas')
  .description('Backs up Microsoft Intune tenants and answers for them over GraphQL.')
  .showHelpAfterError('Add --help for usage.')
  .exitOverride();

addServeCommand(program);
addWorkerCommand(program);
addDemoCommand(program);
addImportCommand(program);
addDiffCommand(program);
addExportCommand(program);
addVerifyCommand(program);
addRotateKeyCommand(program);
addTokenCommand(program);
addMigrateCommand(program);
addDumpCommand(program);
addLoadCommand(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  } else {
    console.error(messageOf(error).split('\n').map(printable).join('\n'));
    process.exitCode = EXIT_FAILURE;
  }
});
