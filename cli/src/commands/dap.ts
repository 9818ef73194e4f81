import { Command } from 'commander';

export const command = new Command('dap')
  .description('serve the Debug Adapter Protocol on standard input and output')
  .action(async () => {
    const { serve } = await import('#debug-adapter/serve');
    serve(process.stdin, process.stdout);
  });
