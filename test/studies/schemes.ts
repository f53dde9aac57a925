/** Puts each of binGroup2's rows through `poolwise evaluate --scheme`. Exits 1 if a figure is off by more than 1e-6. */
import { BINGROUP2, evaluateArguments, largestError } from '../core/forecast/bingroup2.ts';
import { poolwiseJson } from '../support/cli.ts';

const largest = Math.max(...BINGROUP2.map((row) => largestError(poolwiseJson(evaluateArguments(row)), row)));
console.log(`${BINGROUP2.length} rows, largest error ${largest.toExponential(1)}`);
if (!(largest <= 1e-6)) process.exitCode = 1;
