export { checkOptionNames } from "@vagile/core/internal";
