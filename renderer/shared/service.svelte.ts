import type { CallOptions, InputOf, OperationName, OutputOf, Reply } from '../../main/service/api/index.ts';
import { connectHost } from '../host/bridge.ts';
import { toasts } from './toasts.svelte.ts';

export const host = connectHost();

let lastCallId = 0;

/** Calls the service. It never rejects. */
export async function call<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
  { onProgress, signal }: CallOptions = {},
): Promise<Reply<OutputOf<Name>>> {
  const callId = ++lastCallId;
  const cancel = (): void => host.cancel(callId);
  signal?.addEventListener('abort', cancel);
  // Reactive proxies cannot cross a process boundary.
  const reply = await host.call(callId, name, $state.snapshot(input), (progress) => onProgress?.(progress));
  signal?.removeEventListener('abort', cancel);
  return reply as Reply<OutputOf<Name>>;
}

/** For a call whose problems have no place of their own on screen: they become a toast, and it gives undefined. */
export async function attempt<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
): Promise<OutputOf<Name> | undefined> {
  const reply = await call(name, input);
  if (reply.ok) return reply.value;
  toasts.problems(reply.problems);
  return undefined;
}
