import manifest from "@vagile/scenario/package.json" with { type: "json" };

/** All of Vagile's packages share one version. */
export const VERSION: string = manifest.version;
