import { encodeFrame, readFrames, type Answer } from '../../core/wire.ts';
import type { HostBridge, InputOf, OperationName, OutputOf, Reply } from '../../main/service/api/index.ts';
import { valueOf } from './results.ts';

/** Calls the service, and gives the value or throws the problems. */
export type Call = <Name extends OperationName>(name: Name, input: InputOf<Name>) => Promise<OutputOf<Name>>;

/** Calls a browser host as its page would. */
export function callsTo(address: string): Call {
  return async (name, input) => {
    const response = await fetch(`${address}call`, {
      method: 'POST',
      headers: { origin: new URL(address).origin },
      body: Buffer.concat(encodeFrame({ name, input })),
    });
    const answers = (await Array.fromAsync(readFrames(response.body!))) as Answer[];
    return valueOf((answers.at(-1) as { reply: Reply<never> }).reply);
  };
}

let lastCallId = 0;

export function callsThrough(bridge: HostBridge): Call {
  return async (name, input) => valueOf((await bridge.call(++lastCallId, name, input, () => {})) as Reply<never>);
}
