import type { Patch, Path } from "../document";

type Node = Record<string | number, unknown>;

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((node, key) => (node as Node | undefined)?.[key], root);
}

function withValue(root: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(root) ? [...root] : { ...(root as object) }) as Node;
  copy[key] = withValue(copy[key], rest, value);
  return copy;
}

/** A copy that shares every part which the patch does not reach. */
export function patched<T>(root: T, patch: Patch): T {
  return patch.reduce((node, [path, value]) => withValue(node, path, value) as T, root);
}

export function pathKey(path: Path): string {
  return path.join(".");
}
