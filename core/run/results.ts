import type { Reported } from '../decision/calls.ts';
import { decide } from '../decision/decide.ts';
import { unexplainedPools, unexplainedPoolWarning } from '../decision/unexplained.ts';
import type { Design } from '../design/design.ts';
import type { Decoding } from '../inference/model.ts';
import type { Problem, Warning } from '../result.ts';
import { counted, listNames } from '../wording.ts';
import { pipettedDesign, readingsOf } from './decode-inputs.ts';
import type { PathogenResult, RunContent } from './run.ts';

/** Whether a specimen has no result that the lab can release yet. */
export function needsTest(reported: Reported): boolean {
  return reported !== 'positive' && reported !== 'negative';
}

function borderlineWarnings(design: Design, borderline: number[]): Warning[] {
  if (borderline.length === 0) return [];
  const specimens = borderline.map((specimen) => design.specimenIds[specimen]);
  const message = `${counted(specimens.length, 'call lies', 'calls lie')} within the method's error of the cutoff, and could go either way: ${listNames(specimens)}.`;
  return [{ code: 'BORDERLINE_CALL', message, specimens }];
}

function untestedWarnings(design: Design, reported: Reported[]): Warning[] {
  const specimens = design.specimenIds.filter((_, specimen) => reported[specimen] === 'untested');
  if (specimens.length === 0) return [];
  const message = `${counted(specimens.length, 'specimen has', 'specimens have')} no pool with a valid outcome, and so no result: ${listNames(specimens)}.`;
  return [{ code: 'UNTESTED_SPECIMENS', message, specimens }];
}

/** Decides a run's fresh decodings, one for each pathogen, by its own rule, safety rules and overrides. */
export function resultsOf(content: RunContent, decodings: Decoding[]): PathogenResult[] {
  const design = pipettedDesign(content);
  const { assay, rule, confirmation } = content.settings;
  if (!design || decodings.length !== assay.pathogens.length) {
    throw new RangeError(`${decodings.length} decodings do not fit a run of ${assay.pathogens.length} pathogens`);
  }
  return assay.pathogens.map(({ name: pathogen }, index) => {
    const decoding = decodings[index];
    const readings = readingsOf(content, pathogen);
    const decisions = decide({ design, readings, decoding, rule, confirmation });
    const reported = decisions.reported.slice();
    for (const override of content.overrides) {
      if (override.pathogen === pathogen) reported[override.specimen] = override.reported;
    }
    const unexplained = unexplainedPools(design, readings, reported);
    const warnings = [
      ...decoding.warnings,
      ...(unexplained.length > 0 ? [unexplainedPoolWarning(design, unexplained)] : []),
      ...untestedWarnings(design, reported),
      ...borderlineWarnings(design, decisions.borderline),
    ];
    return { pathogen, decoding, decisions, reported, unexplainedPools: unexplained, warnings };
  });
}

export function unacknowledgedPools(content: RunContent, result: PathogenResult): number[] {
  const seen = new Set(
    content.acknowledgements.filter(({ pathogen }) => pathogen === result.pathogen).map(({ pool }) => pool),
  );
  return result.unexplainedPools.filter((pool) => !seen.has(pool));
}

/** What stands between these results and a signature. */
export function signingProblems(content: RunContent, results: PathogenResult[]): Problem[] {
  return results.flatMap((result) => {
    const problems: Problem[] = [];
    const prefix = results.length > 1 ? `${result.pathogen}: ` : '';
    if (!result.decoding.converged) {
      const message = `${prefix}The decoding did not converge, so it cannot be signed. Try another method, or test more pools.`;
      problems.push({ code: 'NOT_CONVERGED', message });
    }
    const pools = unacknowledgedPools(content, result);
    if (content.design && pools.length > 0) {
      const warning = unexplainedPoolWarning(content.design, pools);
      problems.push({ code: warning.code, message: prefix + warning.message, details: { pools: warning.pools } });
    }
    return problems;
  });
}
