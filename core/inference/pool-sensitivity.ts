import type { Model } from './model.ts';

/** The sensitivity of one test on a pool of this size: linear in log size between the profile's points, level beyond. */
export function sensitivityAt(model: Model, poolSize: number): number {
  if (model.ct || !model.sensitivityByPoolSize?.length) return model.sensitivity;
  const points = model.sensitivityByPoolSize.toSorted((a, b) => a.poolSize - b.poolSize);
  const next = points.findIndex((point) => point.poolSize > poolSize);
  if (next === 0) return points[0].sensitivity;
  if (next < 0) return points[points.length - 1].sensitivity;
  const [smaller, larger] = [points[next - 1], points[next]];
  const share = Math.log(poolSize / smaller.poolSize) / Math.log(larger.poolSize / smaller.poolSize);
  return smaller.sensitivity + share * (larger.sensitivity - smaller.sensitivity);
}
