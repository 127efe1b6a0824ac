import type * as z from "zod";
import type { Raster } from "../raster.js";
import type { Format } from "./format.js";
import type { Model } from "./model.js";
import type { Boundary, Growth, Kernel, Settlement, Transition } from "./movement.js";
import type { Design, ObservationError } from "./survey.js";

/** What `create` returns for each kind of plugin. */
export interface PluginKinds {
  growth: Growth;
  kernel: Kernel;
  boundary: Boundary;
  settlement: Settlement;
  transition: Transition;
  design: Design;
  "observation-error": ObservationError;
  format: Format;
  model: Model;
}

export type PluginKind = keyof PluginKinds;

/** Lets a plugin be made of others, as a mixture is of kernels. */
export interface PluginContext {
  resolve<Kind extends PluginKind>(kind: Kind, choice: PluginChoice<Kind>): PluginKinds[Kind];
}

/** A plugin is a plain object, so a plugin file needs no import. */
export interface Plugin<Kind extends PluginKind = PluginKind, Parameters = unknown> {
  readonly kind: Kind;
  readonly name: string;
  /** Other names that choose it. */
  readonly aliases?: readonly string[];
  readonly description?: string;
  /** Checks the parameters and fills in defaults. Without it, `create` gets them as given. */
  readonly parameters?: z.ZodType<Parameters>;
  /** For a model: makes the commented scenario and the maps that `vagile init` writes. */
  readonly example?: () => Promise<Example>;
  create(parameters: Parameters, context?: PluginContext): PluginKinds[Kind];
}

/** A scenario that is ready to run, with the files that it names. */
export interface Example {
  /** YAML text. */
  readonly scenario: string;
  readonly files: Readonly<Record<string, Raster | string>>;
}

/** The function that may stand for a whole plugin: a kernel's density, a boundary's loss. */
export interface BareFunctions {
  kernel: NonNullable<Kernel["density"]>;
  boundary: Boundary["loss"];
}

/** Any way to say which plugin is wanted, and with which parameters. */
export type PluginChoice<Kind extends PluginKind> =
  | string
  | { readonly name: string; readonly [parameter: string]: unknown }
  | { readonly formula: string; readonly [constant: string]: unknown }
  | { readonly plugin: Plugin<Kind>; readonly [parameter: string]: unknown }
  | Plugin<Kind>
  | PluginKinds[Kind]
  | (Kind extends keyof BareFunctions ? BareFunctions[Kind] : never);

function definer<Kind extends PluginKind>(kind: Kind) {
  return <Parameters = unknown>(
    plugin: Omit<Plugin<Kind, Parameters>, "kind">,
  ): Plugin<Kind, Parameters> => ({ kind, ...plugin });
}

/** Adds the kind and the types to a growth function. */
export const defineGrowth = definer("growth");
/** Adds the kind and the types to a dispersal kernel. */
export const defineKernel = definer("kernel");
/** Adds the kind and the types to a boundary rule. */
export const defineBoundary = definer("boundary");
/** Adds the kind and the types to a settlement rule. */
export const defineSettlement = definer("settlement");
/** Adds the kind and the types to a transition function. */
export const defineTransition = definer("transition");
/** Adds the kind and the types to a survey design. */
export const defineDesign = definer("design");
/** Adds the kind and the types to an observation error. */
export const defineObservationError = definer("observation-error");
/** Adds the kind and the types to a raster format. */
export const defineFormat = definer("format");
/** Adds the kind and the types to a model. */
export const defineModel = definer("model");
