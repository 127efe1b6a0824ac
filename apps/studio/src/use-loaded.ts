import { messageOf } from "@vagile/core/internal";
import { useEffect, useState } from "preact/hooks";

interface Loaded<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/** Loads again whenever `inputs` change. The last value stays until the next arrives. */
export function useLoaded<Value>(
  load: (signal: AbortSignal, offer: (early: Value) => void) => Promise<Value>,
  inputs: readonly unknown[],
): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    const control = new AbortController();
    const settle = (outcome: Loaded<Value>) => {
      if (!control.signal.aborted) setLoaded(outcome);
    };
    const offer = (value: Value) => {
      settle({ value });
    };
    load(control.signal, offer).then(offer, (error: unknown) => {
      settle({ error: messageOf(error) });
    });
    return () => {
      control.abort();
    };
  }, inputs);
  return loaded;
}
