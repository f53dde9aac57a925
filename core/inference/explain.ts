import { membersOf, poolCountOf } from '../design/design.ts';
import type { DecodeInput, Decoding, PoolEvidence } from './model.ts';
import { poolLogRatios, tallyReadings } from './network.ts';

export function explainCall(input: DecodeInput, decoding: Decoding, specimen: number): PoolEvidence[] {
  const { design, readings, model } = input;
  const ratios = poolLogRatios(design, tallyReadings(design, readings), model);
  const evidence: PoolEvidence[] = [];
  for (let pool = 0; pool < poolCountOf(design); pool++) {
    if (!membersOf(design, pool).includes(specimen)) continue;
    const others = Array.from(membersOf(design, pool))
      .filter((other) => other !== specimen)
      .map((other) => ({ specimen: other, posterior: decoding.posterior[other] }));
    const none = others.reduce((product, { posterior }) => product * (1 - posterior), 1);
    const log10Ratio = -Math.log10(1 - none + none * Math.exp(-Math.max(-200, Math.min(200, ratios[pool]))));
    const otherSuspects = ratios[pool] > 0 ? others.sort((a, b) => b.posterior - a.posterior).slice(0, 5) : [];
    evidence.push({ pool, log10Ratio, otherSuspects });
  }
  return evidence;
}
