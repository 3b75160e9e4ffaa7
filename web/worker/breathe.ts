const channel = new MessageChannel();
const waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()?.();

/** Calls back once waiting messages have had their turn, without the 4 ms that nested timers are held to. */
export function afterMessages(callback: () => void): void {
  waiting.push(callback);
  channel.port2.postMessage(undefined);
}

export function breathe(): Promise<void> {
  return new Promise(afterMessages);
}
