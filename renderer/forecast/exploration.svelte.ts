import type { Rule } from '../../core/decision/rule.ts';
import type { Model } from '../../core/inference/model.ts';
import { DEFAULT_ASSAY, modelOf } from '../../core/run/assay.ts';
import type { ForecastRequest, SimulationRequest } from '../../main/service/api/forecast.ts';
import { call } from '../shared/service.svelte.ts';

/** One pathogen of one assay profile. */
interface Profile {
  name: string;
  model: Model;
}

/** An empty field is null. */
interface SimulationForm {
  /** A stored run whose pools to use; empty for a new design. */
  runId: string;
  specimenCount: number;
  runs: number;
  prevalence: number | null;
  sensitivity: number | null;
  specificity: number | null;
}

/** The Forecast screen's settings. They outlive the screen, so that they are kept while the user looks elsewhere. */
class Exploration {
  profiles: Profile[] = $state.raw([]);
  profile: Profile | undefined = $state.raw();
  model: Model = $state(modelOf(DEFAULT_ASSAY, DEFAULT_ASSAY.pathogens[0]));
  poolSize: number = $state(16);
  overlap: number = $state(4);
  rule: Rule = $state.raw({ kind: 'youden' });
  simulation: SimulationForm = $state({
    runId: '',
    specimenCount: 384,
    runs: 100,
    prevalence: null,
    sensitivity: null,
    specificity: null,
  });

  get request(): ForecastRequest {
    return { poolSize: this.poolSize, overlap: this.overlap, model: $state.snapshot(this.model), rule: this.rule };
  }

  get simulationRequest(): SimulationRequest {
    const { poolSize, overlap, model, rule } = this.request;
    const { runId, specimenCount, runs, ...rates } = this.simulation;
    return {
      design: runId ? { kind: 'run', runId } : { kind: 'generated', specimenCount, poolSize, overlap },
      model,
      rule,
      truth: Object.fromEntries(Object.entries(rates).filter(([, rate]) => rate !== null)),
      confirmation: 'required',
      runs,
      seed: 1,
    };
  }

  /** Leaves the sliders alone, unless the profile that they started from has changed or gone. */
  async loadProfiles(): Promise<void> {
    const listed = await call('listAssays', {});
    if (!listed.ok) return;
    this.profiles = listed.value.flatMap(({ value: assay }) =>
      assay.pathogens.map((pathogen) => ({
        name: assay.pathogens.length > 1 ? `${assay.name}: ${pathogen.name}` : assay.name,
        model: modelOf({ ...assay, useCt: false }, pathogen),
      })),
    );
    const current = this.profiles.find(({ name }) => name === this.profile?.name) ?? this.profiles[0];
    if (JSON.stringify(current) !== JSON.stringify(this.profile)) this.useProfile(current);
  }

  useProfile(profile: Profile): void {
    this.profile = profile;
    this.model = { ...profile.model };
  }

  /** One sensitivity takes the place of the profile's sensitivity by pool size. */
  setSensitivity(sensitivity: number): void {
    this.model = { prevalence: this.model.prevalence, sensitivity, specificity: this.model.specificity };
  }
}

export const exploration = new Exploration();
