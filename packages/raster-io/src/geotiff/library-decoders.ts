// A dynamic import of this file, unlike one of geotiff itself, lets a bundler drop the rest of it.
export { getDecoder } from "geotiff";
