import type { PlanApi } from '../api/plan.ts';
import type { Operations } from '../operation.ts';

export const planOperations = {} as Operations<PlanApi>;
