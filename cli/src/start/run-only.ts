// Most of a short run is spent loading code, so `pmod run` has a small bundle of its own.
import { command } from '../commands/run';
import { runProgram } from '../program';

runProgram({ run: () => Promise.resolve({ command }) });
