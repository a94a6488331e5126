import { Option, type Command } from 'commander';
import { issueOperatorToken, users } from '../modules/access';
import { asOperator } from './lifecycle';
import { parseTime, say, sayJson } from './terminal';

interface TokenOptions {
  user?: string;
  newUser?: string;
  name: string;
  expiresAt?: Date;
  json?: boolean;
}

export function addTokenCommand(program: Command): void {
  program
    .command('token')
    .description('print a new API token, by default for the first owner')
    .option('--user <name>', 'the name or id of the person that it is for')
    .addOption(new Option('--new-user <name>', 'create a person for it').conflicts('user'))
    .option('--name <text>', 'what it is for', 'Command line')
    .option('--expires-at <time>', 'when it stops working (default: never)', parseTime)
    .option('--json', 'report as JSON')
    .action(run);
}

async function run(options: TokenOptions): Promise<void> {
  const { user, token } = await asOperator((context) => issueOperatorToken(context, options));
  if (options.json) sayJson({ token, userId: users.globalId(user.id) });
  else say(token);
}
