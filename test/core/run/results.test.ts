import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listPools } from '../../../core/design/design.ts';
import { makesStale, pipettedDesign, priorsOf } from '../../../core/run/decode-inputs.ts';
import { applyEdit } from '../../../core/run/edits.ts';
import { signingProblems } from '../../../core/run/results.ts';
import type { RunContent, RunEdit, RunSettings } from '../../../core/run/run.ts';
import { setOutcome } from '../../support/workbench.ts';
import { alone, decoded, edited, override, READ, slip, testFor } from './edited.ts';

const { assay } = READ.settings;
const settings = (change: Partial<RunSettings>): RunEdit => ({ kind: 'settings', settings: change });
const reportedOf = (content: RunContent) => decoded(content)[0].reported;
const poolsOf = (content: RunContent) => listPools(pipettedDesign(content)!).map((members) => [...members]);
const obstacles = (content: RunContent) => signingProblems(content, decoded(content)).map(({ code }) => code);

it('reports a flagged specimen positive once its test alone is', () => {
  expect(reportedOf(READ)).toEqual(['awaiting-confirmation', ...Array(8).fill('negative')]);
  expect(reportedOf(edited(READ, alone('S001')))[0]).toBe('awaiting-confirmation');
  expect(reportedOf(edited(READ, alone('S001'), setOutcome(6, 'positive')))[0]).toBe('positive');
});

it('decides each pathogen from its own outcomes and overrides', () => {
  const [target, flu] = decoded(
    edited(READ, testFor('Target', 'Flu'), override(1, 'positive'), setOutcome(0, 'negative', 'Flu')),
  );
  expect(target.reported.slice(0, 4)).toEqual(['awaiting-confirmation', 'positive', 'negative', 'negative']);
  expect(target.decisions.reported[1]).toBe('negative');
  expect(flu.reported.slice(0, 4)).toEqual(['negative', 'negative', 'negative', 'untested']);
});

describe('a slip', () => {
  it('changes the pools that are decoded, until it is withdrawn', () => {
    const slipped = edited(READ, slip('missed', 1, 0), slip('extra', 1, 2), slip('extra', 1, 2));
    expect(poolsOf(slipped).slice(0, 3).join(' ')).toBe('0,2 3,4,5 1,6,7,8');
    expect(slipped.design).toBe(READ.design);
    expect(edited(slipped, slip('missed', 1, 0, false), slip('extra', 1, 2, false))).toEqual(READ);
  });

  it('leaves a specimen that missed all its pools untested', () => {
    const [{ reported, warnings }] = decoded(edited(READ, slip('missed', 8, 2), slip('missed', 8, 5)));
    expect(reported[8]).toBe('untested');
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'UNTESTED_SPECIMENS', specimens: ['S009'] }));
  });

  it('into a test alone makes it no confirmation', () => {
    const spoilt = edited(READ, alone('S001'), setOutcome(6, 'positive'), slip('extra', 8, 6));
    expect(reportedOf(spoilt)[0]).toBe('awaiting-confirmation');
  });
});

describe('an override', () => {
  const overridden = edited(READ, override(0, 'negative', ' Known carry-over '));

  it('names its operator and reason, and can be withdrawn', () => {
    expect(overridden.overrides).toMatchObject([{ operator: 'Operator A', reason: 'Known carry-over' }]);
    expect(edited(overridden, { kind: 'remove-override', pathogen: 'Target', specimen: 0 })).toEqual(READ);
  });

  it("lapses with new evidence in the specimen's own pools, and only then", () => {
    expect(reportedOf(edited(overridden, setOutcome(2, 'invalid')))[0]).toBe('negative');
    expect(reportedOf(edited(overridden, alone('S001'), setOutcome(6, 'positive')))[0]).toBe('positive');
  });

  it("lapses when its neighbours' slips leave the specimen alone in a positive pool", () => {
    expect(reportedOf(edited(overridden, slip('missed', 1, 0), slip('missed', 2, 0)))[0]).toBe('positive');
  });

  it('never leaves negative a specimen that is untested or positive alone, whatever edits follow', () => {
    const [specimen, pool] = [fc.nat(2), fc.constantFrom(0, 3, 4)];
    const edit = fc.oneof(
      specimen.map((number) => override(number, 'negative')),
      fc.tuple(pool, fc.constantFrom('positive', 'negative', 'invalid')).map((args) => setOutcome(...args)),
      fc.tuple(fc.constantFrom('missed', 'extra'), specimen, pool, fc.boolean()).map((args) => slip(...args)),
    );
    const property = fc.property(fc.array(edit, { minLength: 15, maxLength: 30 }), (edits) => {
      let content = READ;
      for (const next of edits) {
        const applied = applyEdit(content, next, '');
        if (applied.ok) content = applied.value;
        const pools = poolsOf(content);
        for (const { specimen } of content.overrides) {
          const own = content.readings.filter(
            ({ pool, outcome }) => outcome !== 'invalid' && pools[pool].includes(specimen),
          );
          if (own.length === 0 || own.some(({ pool, outcome }) => outcome === 'positive' && pools[pool].length === 1))
            return false;
        }
      }
      return true;
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('signing', () => {
  const stray = edited(READ, settings({ rule: { kind: 'mpm' } }), setOutcome(3, 'negative'));
  const acknowledged = edited(stray, { kind: 'acknowledge', pathogen: 'Target', pool: 0 });

  it('waits until an unexplained positive pool is acknowledged, and its warning stays', () => {
    expect(obstacles(stray)).toEqual(['UNEXPLAINED_POSITIVE_POOL']);
    expect(obstacles(acknowledged)).toEqual([]);
    expect(decoded(acknowledged)[0].warnings.map(({ code }) => code)).toContain('UNEXPLAINED_POSITIVE_POOL');
  });

  it('waits again once that pool is read again, or turns out to have held something else', () => {
    expect(obstacles(edited(acknowledged, setOutcome(0, 'positive')))).toEqual(['UNEXPLAINED_POSITIVE_POOL']);
    expect(obstacles(edited(acknowledged, slip('extra', 8, 0)))).toEqual(['UNEXPLAINED_POSITIVE_POOL']);
  });

  it('waits when an override clears the only specimen that explained a pool', () => {
    expect(obstacles(READ)).toEqual([]);
    expect(obstacles(edited(READ, override(0, 'negative')))).toEqual(['UNEXPLAINED_POSITIVE_POOL']);
  });

  it('is refused for a decoding that did not converge', () => {
    const results = decoded(READ).map((result) => ({ ...result, decoding: { ...result.decoding, converged: false } }));
    expect(signingProblems(READ, results)).toMatchObject([{ code: 'NOT_CONVERGED' }]);
  });
});

describe('a decoding', () => {
  it.each<RunEdit>([
    setOutcome(5, 'invalid'),
    { kind: 'set-outcomes', pathogen: 'Target', pool: 5, readings: [] },
    { kind: 'set-outcomes', pathogen: 'Target', pool: 5, readings: [{ outcome: 'negative', ct: 41 }] },
    { kind: 'set-prior', specimen: 0, prior: 0.2 },
    alone('S001'),
    slip('missed', 0, 0),
    testFor('Target', 'Flu'),
    settings({ assay: { ...assay, sensitivity: 0.9 } }),
    settings({ assay: { ...assay, useCt: true } }),
    settings({ assay: { ...assay, sensitivityByPoolSize: [{ poolSize: 3, sensitivity: 0.9 }] } }),
    settings({ method: 'bp' }),
    settings({ learn: true }),
    settings({ seed: 2 }),
  ])('is stale after %j', (edit) => expect(makesStale(READ, edited(READ, edit))).toBe(true));

  it.each<RunEdit>([
    { kind: 'rename', name: 'Tuesday' },
    override(0, 'positive'),
    settings({ rule: { kind: 'mpm' }, confirmation: 'none', evidenceScale: 'kass-raftery' }),
  ])('is still fresh after %j', (edit) => expect(makesStale(READ, structuredClone(edited(READ, edit)))).toBe(false));
});

it("takes a specimen's own prior first, then its group's, and else the prevalence", () => {
  const groupPriors = [{ pathogen: 'Target', column: 'Ward', priors: [{ group: 'ICU', prior: 0.2 }] }];
  const specimens = [
    { id: 'A', prior: 0.5, fields: { Ward: 'ICU' } },
    { id: 'B', prior: null, fields: { Ward: 'ICU' } },
    { id: 'C', prior: null, fields: { Ward: 'Other' } },
  ];
  expect([...priorsOf(specimens, { ...assay, groupPriors }, 'Target')]).toEqual([0.5, 0.2, NaN]);
  expect([...priorsOf(specimens, { ...assay, groupPriors }, 'Flu')]).toEqual([0.5, NaN, NaN]);
});
