import { lendInflater } from '../../core/formats/table/inflater.ts';
import { zlibInflater } from '../zlib-inflater.ts';
import { runProgram } from './program.ts';

// A reader such as `head` may close the pipe early; that is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`poolwise: the output could not be written: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

lendInflater(zlibInflater);
await runProgram(process.argv.slice(2));
