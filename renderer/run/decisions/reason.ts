import type { Call, Reported } from '../../../core/decision/calls.ts';

/** How the safety rules led from the rule's call to the reported result. */
export function reasonForResult(reported: Reported, call: Call): string {
  const above = call === 'positive';
  switch (reported) {
    case 'untested':
      return 'None of its pools has a valid outcome. Missing is never negative, so it must be tested.';
    case 'awaiting-confirmation':
      return above
        ? 'Its chance of being positive is above the cutoff. Test it alone before it is reported.'
        : 'Its chance is below the cutoff, but none of its pools was negative. Test it alone before it is reported.';
    case 'inconclusive':
      return `It was ${above ? 'negative' : 'positive'} when tested alone, but its other tests disagree. Repeat it.`;
    case 'positive':
      return above ? 'Its chance of being positive is above the cutoff.' : 'It was positive when tested alone.';
    case 'negative':
      return 'A negative test cleared it, and its chance of being positive is below the cutoff.';
  }
}
