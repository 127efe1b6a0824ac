import { InputError } from "@vagile/core";
import { expect } from "vitest";

/** The InputError that a call must throw. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error;
  }
  return expect.unreachable("The call was accepted.");
}
