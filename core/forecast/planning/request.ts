import type { Confirmation } from '../../decision/rule.ts';
import { checkModel } from '../../inference/check-model.ts';
import type { Model } from '../../inference/model.ts';
import { MAX_SPECIMENS } from '../../limits.ts';
import { fail, ok, type Result } from '../../result.ts';
import { formatCount, formatPercent } from '../../wording.ts';
import { MAX_ROUNDS } from '../protocol.ts';
import type { Brief } from './brief.ts';
import { dorfmanOption, individualOption } from './classic-options.ts';

/** What a lab knows and wants. */
export interface PlanRequest {
  specimenCount: number;
  /** Ct values play no part in a plan. */
  model: Model;
  confirmation: Confirmation;
  seed: number;
  /** All rounds, the first included. */
  rounds?: number;
  maxPoolSize?: number;
  /** The most first-round pools that one specimen's volume allows. */
  maxOverlap?: number;
  /** The most tests that the first round has room for. */
  maxPools?: number;
  /** Of the whole protocol. By default, what the lab would get without Poolwise. */
  minSensitivity?: number;
  minSpecificity?: number;
}

export const PLAN_DEFAULTS = { rounds: 2, maxPoolSize: 32, maxOverlap: 6 };
/** Dilution hides a positive in a larger pool whatever the assay, and simulating one takes a very large batch. */
const LARGEST_PLANNED_POOL = 1000;
const GREATEST_PLANNED_OVERLAP = 8;
/** Dorfman's accuracy is the one to match only where it saves enough for a lab to use it. */
const DORFMAN_WORTH_USING = 0.9;

function checkLimits(request: PlanRequest): Result<null> {
  const counts: [string, number | undefined, number][] = [
    ['number of specimens', request.specimenCount, MAX_SPECIMENS],
    ['number of rounds', request.rounds, MAX_ROUNDS],
    ['largest pool', request.maxPoolSize, MAX_SPECIMENS],
    ['number of pools for each specimen', request.maxOverlap, MAX_SPECIMENS],
    ['number of first-round tests', request.maxPools, MAX_SPECIMENS],
  ];
  for (const [name, count = 1, most] of counts) {
    if (!Number.isInteger(count) || count < 1 || count > most)
      return fail('BAD_PLAN', `The ${name} must be a whole number from 1 to ${formatCount(most)}, not ${count}.`);
  }
  for (const [name, rate = 0] of Object.entries({
    sensitivity: request.minSensitivity,
    specificity: request.minSpecificity,
  })) {
    if (!(rate >= 0 && rate <= 1)) return fail('BAD_PLAN', `The required ${name} must lie from 0% to 100%.`);
  }
  return ok(null);
}

/** Fills in the defaults, with a sentence for each that the lab should know of. */
export function briefOf(request: PlanRequest): Result<{ brief: Brief; notes: string[] }> {
  const { ct: _ct, ...model } = request.model;
  for (const checked of [checkModel(model), checkLimits(request)]) if (!checked.ok) return checked;
  const { specimenCount, confirmation, seed, rounds = PLAN_DEFAULTS.rounds, maxPools = specimenCount } = request;
  const maxPoolSize = Math.min(request.maxPoolSize ?? PLAN_DEFAULTS.maxPoolSize, LARGEST_PLANNED_POOL);
  const maxOverlap = Math.min(request.maxOverlap ?? PLAN_DEFAULTS.maxOverlap, GREATEST_PLANNED_OVERLAP);
  const bench = { specimenCount, model, confirmation, seed, rounds, maxPoolSize, maxOverlap, maxPools };

  const dorfman = rounds > 1 ? dorfmanOption(bench) : null;
  const usual = dorfman && dorfman.testsPerSpecimen < DORFMAN_WORTH_USING ? dorfman : individualOption(bench);
  const required = {
    sensitivity: request.minSensitivity ?? usual.sensitivity,
    specificity: request.minSpecificity ?? usual.specificity,
  };
  const assumed = [
    ...(request.minSensitivity === undefined ? [`sensitivity ${formatPercent(required.sensitivity)}`] : []),
    ...(request.minSpecificity === undefined ? [`specificity ${formatPercent(required.specificity)}`] : []),
  ];
  const notes: string[] = [];
  if (assumed.length > 0) {
    const source = usual === dorfman ? 'the best Dorfman scheme' : 'testing each specimen alone';
    notes.push(`Where no minimum was given, pooling must match ${source}: ${assumed.join(', ')}.`);
  }
  if (request.maxPoolSize === undefined && specimenCount > maxPoolSize)
    notes.push(`No largest pool was given, so pools hold at most ${maxPoolSize} specimens.`);
  if (rounds === 1 && confirmation === 'required')
    notes.push(
      'One round leaves no room to confirm a positive pool. To pool, allow a second round or waive confirmation.',
    );
  return ok({ brief: { ...bench, required }, notes });
}
