import type { Command } from 'commander';

export function addRotateKeyCommand(_program: Command): void {}
