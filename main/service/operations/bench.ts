import type { BenchApi } from '../api/bench.ts';
import type { Operations } from '../operation.ts';

export const benchOperations = {} as Operations<BenchApi>;
