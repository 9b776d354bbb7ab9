// The paths are those of the core's machine, which need not be the browser's.

/** The folder keeps its last separator, so that a root stays one. */
export function splitPath(path: string): { folder: string; name: string } {
  const end = Math.max(path.lastIndexOf('/'), path.startsWith('/') ? -1 : path.lastIndexOf('\\')) + 1;
  return { folder: path.slice(0, end), name: path.slice(end) };
}

/** A name that is a whole path stands for itself. */
export function joinPath(folder: string, name: string, separator: string): string {
  const isWhole = separator === '/' ? name.startsWith('/') : /^([a-z]:|\\\\)/i.test(name);
  if (isWhole) return name;
  return folder.endsWith(separator) ? folder + name : folder + separator + name;
}
