/** A file's name without its folder. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The name that a file has once it is gunzipped, which its sidecars go by. */
export function unpackedName(path: string): string {
  return baseName(path).replace(/\.gz$/i, "");
}

/** The name of the file with the same stem and another extension. */
export function withExtension(path: string, extension: string): string {
  return unpackedName(path).replace(/\.[^.]*$/, "") + extension;
}
