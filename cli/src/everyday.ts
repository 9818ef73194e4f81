// Node compiles a whole bundle before it starts, so the commands that are called most have a small one of their own.
import * as check from './commands/check';
import * as run from './commands/run';
import { runProgram } from './program';

runProgram({ run: async () => run, check: async () => check });
