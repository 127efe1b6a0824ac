// eslint-disable-next-line no-restricted-imports -- its own manifest, which lies outside src/
import manifest from "@vagile/scenario/package.json" with { type: "json" };

/** All of Vagile's packages share one version. */
export const VERSION: string = manifest.version;
