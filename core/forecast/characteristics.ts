import type { Reported } from '../decision/calls.ts';
import type { Estimate } from '../inference/model.ts';
import { RatioOverRuns } from './intervals.ts';

/** What a way of testing costs and gets right, with 95% intervals. A share is null if no run had a case of it. */
export interface SimulatedCharacteristics {
  testsPerSpecimen: Estimate;
  sensitivity: Estimate | null;
  specificity: Estimate | null;
  ppv: Estimate | null;
  npv: Estimate | null;
}

/** Scores simulated runs against their true states. A result that is neither positive nor negative is never right. */
export class CharacteristicsTally {
  private readonly tests = new RatioOverRuns();
  private readonly sensitivity = new RatioOverRuns();
  private readonly specificity = new RatioOverRuns();
  private readonly ppv = new RatioOverRuns();
  private readonly npv = new RatioOverRuns();

  addRun(states: Uint8Array, results: readonly Reported[], testCount: number): void {
    let positives = 0;
    const calledPositive = [0, 0];
    const calledNegative = [0, 0];
    for (let specimen = 0; specimen < states.length; specimen++) {
      const state = states[specimen];
      positives += state;
      if (results[specimen] === 'positive') calledPositive[state]++;
      else if (results[specimen] === 'negative') calledNegative[state]++;
    }
    this.tests.add(testCount, states.length);
    this.sensitivity.add(calledPositive[1], positives);
    this.specificity.add(calledNegative[0], states.length - positives);
    this.ppv.add(calledPositive[1], calledPositive[0] + calledPositive[1]);
    this.npv.add(calledNegative[0], calledNegative[0] + calledNegative[1]);
  }

  /** Needs two runs. */
  summary(): SimulatedCharacteristics {
    return {
      testsPerSpecimen: this.tests.rate(),
      sensitivity: this.sensitivity.share(),
      specificity: this.specificity.share(),
      ppv: this.ppv.share(),
      npv: this.npv.share(),
    };
  }
}
