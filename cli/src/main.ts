import { runProgram } from './program';

runProgram({
  run: () => import('./commands/run'),
  check: () => import('./commands/check'),
  verify: () => import('./commands/verify'),
  results: () => import('./commands/results'),
  paths: () => import('./commands/paths'),
  format: () => import('./commands/format'),
  export: () => import('./commands/export'),
  import: () => import('./commands/import'),
  init: () => import('./commands/init'),
  lsp: () => import('./commands/lsp'),
  dap: () => import('./commands/dap'),
});
