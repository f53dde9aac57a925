import { expect, it } from 'vitest';
import { storedDecoding } from '../../../main/cli/stored-decoding.ts';
import { testService } from '../../support/service.ts';

it('shows the results that were signed, even if deciding again would give others', async () => {
  const signed = await testService().signedRun('Monday');
  const settings = {
    ...signed.content.settings,
    rule: { kind: 'weights', falseNegative: 1e6, falsePositive: 1 },
  } as const;
  const { result } = storedDecoding({ ...signed, content: { ...signed.content, settings } });
  expect(result.reported).toEqual(['positive', ...Array(8).fill('negative')]);
});
