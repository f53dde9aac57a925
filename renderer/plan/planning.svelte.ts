import type { Confirmation } from '../../core/decision/rule.ts';
import { PLAN_DEFAULTS, type PlanRequest } from '../../core/forecast/planning/request.ts';
import type { PlanOption } from '../../core/forecast/planning/option.ts';
import type { PartialPlan } from '../../core/forecast/planning/compare.ts';
import type { AssayProfile } from '../../core/run/assay.ts';
import { Job } from '../shared/job.svelte.ts';
import { call } from '../shared/service.svelte.ts';

/** An empty field is null. */
export interface PlanForm {
  specimenCount: number;
  prevalence: number;
  sensitivity: number;
  specificity: number;
  rounds: number;
  maxPoolSize: number;
  maxOverlap: number;
  maxPools: number | null;
  minSensitivity: number | null;
  minSpecificity: number | null;
  confirmation: Confirmation;
}

/** The Plan screen's state. It outlives the screen, so that a search goes on, and is kept, while the user looks elsewhere. */
class Planning {
  form: PlanForm = $state({
    specimenCount: 384,
    prevalence: 0.01,
    sensitivity: 0.95,
    specificity: 0.98,
    ...PLAN_DEFAULTS,
    maxPools: null,
    minSensitivity: null,
    minSpecificity: null,
    confirmation: 'required',
  });
  testCost: number | null = $state(null);
  assays: AssayProfile[] = $state.raw([]);
  assay: AssayProfile | undefined = $state.raw();
  /** The options found so far by the search that is running. */
  early: PlanOption[] = $state.raw([]);
  /** What the last search was asked, and for which assay. */
  asked: { request: PlanRequest; assay: string | undefined } | undefined = $state.raw();
  readonly job: Job<'planProtocol'> = new Job('planProtocol');

  get request(): PlanRequest {
    const { prevalence, sensitivity, specificity, maxPools, minSensitivity, minSpecificity, ...rest } = this.form;
    const byPoolSize = this.assay?.sensitivityByPoolSize ?? [];
    return {
      ...rest,
      model: {
        prevalence,
        sensitivity,
        specificity,
        ...(byPoolSize.length > 0 && { sensitivityByPoolSize: byPoolSize }),
      },
      maxPools: maxPools ?? undefined,
      minSensitivity: minSensitivity ?? undefined,
      minSpecificity: minSpecificity ?? undefined,
      seed: 1,
    };
  }

  /** The form has changed since the search that is on screen. */
  get outdated(): boolean {
    return JSON.stringify(this.asked) !== JSON.stringify({ request: this.request, assay: this.assay?.name });
  }

  async loadAssays(): Promise<void> {
    const listed = await call('listAssays', {});
    if (!listed.ok) return;
    this.assays = listed.value.map(({ value }) => value);
    const same = this.assays.find(({ name }) => name === this.assay?.name);
    if (!same || JSON.stringify(same) !== JSON.stringify(this.assay)) this.useAssay(same ?? this.assays[0]);
  }

  /** A multiplex test is planned for its commonest pathogen, which fills the most pools. */
  useAssay(assay: AssayProfile): void {
    const { sensitivity, specificity, pathogens } = (this.assay = assay);
    const prevalence = Math.max(...pathogens.map((pathogen) => pathogen.prevalence));
    Object.assign(this.form, { sensitivity, specificity, prevalence });
  }

  async search(): Promise<void> {
    this.asked = { request: this.request, assay: this.assay?.name };
    this.early = [];
    await this.job.run(this.asked.request, (partial) => (this.early = (partial as PartialPlan).options));
  }
}

export const planning = new Planning();
