import { indexStructureDefinitionBundle, validateResource } from '@medplum/core';
import { readJson } from '@medplum/definitions';
import { beforeAll, describe, expect, it } from 'vitest';
import type { RunReport } from '../../../../core/run/report.ts';
import {
  CORRECTED,
  everyResult,
  exported,
  reportOf,
  unconverged,
  WHO,
  withFlu,
  withSpecimen,
} from '../../../main/reports/runs.ts';

beforeAll(() => {
  for (const part of ['types', 'resources']) indexStructureDefinitionBundle(readJson(`fhir/r4/profiles-${part}.json`));
});

/**
 * Medplum's validator throws on an error, and returns the lesser issues. It cannot tell what type a urn:uuid points to,
 * so it is also given the bundle with each reference resolved, as a server would store it.
 */
async function bundleOf(report: RunReport, specimenId?: string) {
  const { text } = await exported(report, 'fhir', specimenId);
  const bundle = JSON.parse(text);
  validateResource(bundle);
  const targets = new Map(
    bundle.entry.map(({ fullUrl, resource }) => [fullUrl, `${resource.resourceType}/${resource.id}`]),
  );
  expect(
    validateResource(JSON.parse(text, (key, value) => (key === 'reference' ? (targets.get(value) ?? value) : value))),
  ).toEqual([]);
  const resources = bundle.entry.map(({ resource }) => resource);
  return { bundle, of: (type: string) => resources.filter(({ resourceType }) => resourceType === type) };
}

describe('FHIR R4', () => {
  it('gives a valid bundle whose references all resolve', async () => {
    const fields = {
      MRN: '007',
      Name: ' "王" \\ <b>\u0000',
      DOB: '1980-02-03',
      Sex: 'male',
      Collected: '2026-03-03 08:15',
      Received: '2026-02-30',
      Empty: '',
    };
    const { bundle, of } = await bundleOf(reportOf(withSpecimen(withFlu(everyResult()), 0, { id: '0|1/é', fields })));
    expect(
      ['Organization', 'DiagnosticReport', 'Observation', 'Specimen', 'Patient'].map((type) => of(type).length),
    ).toEqual([1, 10, 20, 10, 1]);
    const urls = new Set(bundle.entry.map(({ fullUrl }) => fullUrl));
    expect(urls.size).toBe(42);
    expect(
      Array.from(JSON.stringify(bundle).matchAll(/"reference":"(.*?)"/g), ([, url]) => url).filter(
        (url) => !urls.has(url),
      ),
    ).toEqual([]);
    expect(of('Patient')[0]).toMatchObject({
      identifier: [{ value: '007' }],
      name: [{ text: '"王" \\ <b>' }],
      gender: 'male',
      birthDate: '1980-02-03',
    });
    expect(of('Specimen')[0]).toMatchObject({
      identifier: [{ value: '0|1/é' }],
      collection: { collectedDateTime: '2026-03-03' },
    });
    expect(of('Specimen')[0]).not.toHaveProperty('receivedTime');
    expect(of('Observation')[0].code.coding).toEqual([{ system: 'http://loinc.org', code: '94500-6' }]);
    expect(of('DiagnosticReport')[0].conclusion).toContain('Pooling dilutes');
  });

  it('is checked by a validator that can fail', async () => {
    const { bundle, of } = await bundleOf(reportOf(everyResult()), WHO.negative);
    delete of('Observation')[0].status;
    expect(() => validateResource(bundle)).toThrow(/status/);
  });

  it('stays valid when the laboratory has entered nothing, and labels a simulated run', async () => {
    const report = reportOf({ ...everyResult(), simulated: true }, null);
    const { of } = await bundleOf(
      { ...report, laboratory: { name: '', address: '', phone: '', director: '' } },
      WHO.negative,
    );
    expect(of('Observation')[0].meta.security).toMatchObject([{ code: 'HTEST' }]);
  });

  it('sends a pending result with no value, and nothing unsigned or unconverged as final', async () => {
    const outcomes = async (report: RunReport) => {
      const { of } = await bundleOf(report);
      return Object.values(WHO).map((id) => {
        const index = report.content.design!.specimenIds.indexOf(id);
        const { status, valueCodeableConcept, dataAbsentReason } = of('Observation')[index];
        return [
          of('DiagnosticReport')[index].status,
          status,
          (valueCodeableConcept ?? dataAbsentReason).coding[0].code,
        ];
      });
    };
    const expected = (status: string) => [
      [status, status, '260373001'],
      [status, status, '260415000'],
      ['registered', 'registered', 'temp-unknown'],
      ['preliminary', 'preliminary', '419984006'],
      ['registered', 'registered', 'temp-unknown'],
    ];
    expect(await outcomes(reportOf(everyResult()))).toEqual(expected('final'));
    expect(await outcomes(reportOf(everyResult(), CORRECTED))).toEqual(expected('corrected'));
    expect(await outcomes(reportOf(everyResult(), null))).toEqual(expected('preliminary'));
    expect(await outcomes(unconverged(reportOf(everyResult())))).toEqual(expected('preliminary'));
  });

  it('gives a correction the ids of its original, and another run other ids', async () => {
    const idOf = async (report: RunReport) => (await bundleOf(report, WHO.negative)).of('Observation')[0].id;
    const original = reportOf(everyResult());
    expect(await idOf({ ...original, signOff: CORRECTED })).toBe(await idOf(original));
    expect(await idOf({ ...original, runId: 'run-2' })).not.toBe(await idOf(original));
  });
});
