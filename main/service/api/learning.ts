import type { GroupPriors, LearnedFromRuns } from '../../../core/inference/learn-runs.ts';
import type { AssayProfile } from '../../../core/run/assay.ts';

/** An assay's runs are those that carry its name and have a valid outcome. Simulated runs never count. */
export interface PastRunsRequest {
  assayId: number;
  pathogen: string;
  /** Only this many of the latest. */
  mostRuns: number;
}

export interface PastRunSummary {
  id: string;
  name: string;
  createdAt: string;
  specimenCount: number;
}

export interface AssayLessons extends Omit<LearnedFromRuns, 'suggested'> {
  /** Oldest first, as `perRun` is. */
  runs: PastRunSummary[];
  /** The headings of the runs' specimen lists. */
  columns: string[];
  /** The profile with the rates of which the data can tell. Nothing is saved. */
  suggested: AssayProfile;
}

export interface GroupLessons extends GroupPriors {
  runCount: number;
  /** The profile, or the run's copy of it, with these priors. Nothing is saved. */
  suggested: AssayProfile;
}

export interface LearningApi {
  /** Null where the assay has no runs yet. */
  learnAssay(input: PastRunsRequest): AssayLessons | null;
  learnAssayGroups(input: PastRunsRequest & { column: string }): GroupLessons;
  /** Priors for one run's specimens from the assay's other runs: its own outcomes must not count twice. */
  learnRunPriors(input: { runId: string; pathogen: string; column: string }): GroupLessons;
}
