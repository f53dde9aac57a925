import { once } from 'node:events';
import { request } from 'node:http';
import { byteLengthOf, encodeFrame, readFrames, type Answer } from '../../core/wire.ts';
import type { HostBridge, InputOf, OperationName, OutputOf, Reply } from '../../main/service/api/index.ts';
import { valueOf } from './results.ts';

/** Calls the service, and gives the value or throws the problems. */
export type Call = <Name extends OperationName>(name: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;

/** Calls a browser host as its page would. */
export function callsTo(address: string): Call {
  return async (name, input) => {
    // Node's fetch would copy a large body several times before sending any of it.
    const parts = encodeFrame({ name, input });
    const headers = { origin: new URL(address).origin, 'content-length': byteLengthOf(parts) };
    const sent = request(`${address}call`, { method: 'POST', headers });
    // A host that has refused a call need not read the rest of it.
    sent.on('error', () => {});
    const responded = once(sent, 'response');
    for (const part of parts) sent.write(part);
    sent.end();
    const answers = (await Array.fromAsync(readFrames((await responded)[0]))) as Answer[];
    return valueOf((answers.at(-1) as { reply: Reply<never> }).reply);
  };
}

let lastCallId = 0;

export function callsThrough(bridge: HostBridge): Call {
  return async (name, input) => valueOf((await bridge.call(++lastCallId, name, input, () => {})) as Reply<never>);
}
