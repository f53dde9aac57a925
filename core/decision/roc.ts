export interface PosteriorRoc {
  /** Null where no pair of specimens could be one positive and one negative. */
  auc: number | null;
  /** Expected [FP rate, TP rate] as the cutoff falls, from [0, 0] to [1, 1]. */
  points: [number, number][];
}

/** The curve keeps a point once it has moved this far, so that its size does not grow with the run. */
const POINT_SPACING = 0.002;

/**
 * The ROC curve and AUC that the posteriors themselves expect, with no gold standard, by one sort.
 * Pairs of a specimen with itself are left out, which keeps the AUC of a single plate within 1.
 */
export function posteriorRoc(posterior: Float64Array): PosteriorRoc {
  const ascending = posterior.toSorted();
  let positives = 0;
  let negatives = 0;
  for (const probability of ascending) {
    positives += probability;
    negatives += 1 - probability;
  }

  const points: [number, number][] = [[0, 0]];
  let positivesAbove = 0;
  let negativesAbove = 0;
  let rightlyOrderedPairs = 0;
  let pairs = 0;
  for (let last = ascending.length - 1; last >= 0;) {
    const probability = ascending[last];
    let tied = 0;
    for (; last >= 0 && ascending[last] === probability; last--) tied++;
    const tiedPairs = tied * (tied - 1) * probability * (1 - probability);
    const withHigher = positivesAbove * tied * (1 - probability);
    rightlyOrderedPairs += withHigher + tiedPairs / 2;
    pairs += withHigher + tiedPairs + negativesAbove * tied * probability;
    positivesAbove += tied * probability;
    negativesAbove += tied * (1 - probability);

    const fpr = negatives > 0 ? Math.min(1, negativesAbove / negatives) : 0;
    const tpr = positives > 0 ? Math.min(1, positivesAbove / positives) : 0;
    const [lastFpr, lastTpr] = points[points.length - 1];
    if (last >= 0 && fpr - lastFpr + tpr - lastTpr >= POINT_SPACING) points.push([fpr, tpr]);
  }
  points.push([1, 1]);
  return { auc: pairs > 0 ? rightlyOrderedPairs / pairs : null, points };
}
