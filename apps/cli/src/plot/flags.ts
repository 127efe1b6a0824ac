import { InputError } from "@vagile/core";
import { offerChoices } from "@vagile/core/internal";
import type { ColorOptions, Transform } from "@vagile/plot";
import type { PluginOptions } from "../registry.js";

export interface PlotFlags extends PluginOptions, Omit<ColorOptions, "breaks" | "classes"> {
  readonly out: string;
  readonly overwrite?: boolean;
  readonly output?: string;
  readonly steps?: readonly number[];
  readonly species?: readonly string[];
  readonly title?: string;
  readonly unit?: string;
  readonly width?: number;
  readonly height?: number;
  readonly zoom?: number;
  readonly bands?: readonly string[];
  readonly breaks?: readonly number[];
  readonly columns?: number;
  readonly transpose?: boolean;
  readonly fps?: number;
  readonly x?: string;
  readonly y?: readonly string[];
  readonly by?: string;
  readonly points?: boolean;
  readonly transform?: Transform;
  readonly kernel?: string;
  readonly maxDistance?: number;
}

const ALWAYS = ["out", "overwrite", "plugin", "title", "width", "height", "zoom"];

/** Refuses a flag that would do nothing to this kind of picture. */
export function allowOnly(
  flags: PlotFlags,
  picture: string,
  allowed: readonly (keyof PlotFlags)[],
): void {
  const idle = Object.keys(flags).find((key) => ![...ALWAYS, ...allowed].includes(key));
  if (idle === undefined) return;
  const flag = idle.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  throw new InputError(`--${flag} does not apply to ${picture}. Remove it.`);
}

/** Where each name stands among the choices. */
export function findNames(
  flag: string,
  names: readonly string[],
  choices: readonly string[],
): number[] {
  return names.map((name) => {
    if (choices.includes(name)) return choices.indexOf(name);
    const offer =
      choices.length > 20
        ? `Choose from: ${choices.slice(0, 5).join(", ")}, …, ${choices.at(-1)}.`
        : offerChoices(name, choices);
    throw new InputError(`${flag} cannot be "${name}". ${offer}`);
  });
}

export function transformOf({ log, transform }: PlotFlags): Transform | undefined {
  if (log && transform) throw new InputError("--log is short for --transform log. Give only one.");
  return log ? "log" : transform;
}
