// @ts-check
// The site's own files.

/**
 * Asks the host whether a file has changed, so that the parts of two sites are never mixed.
 * @param {string} name
 */
export async function stored(name) {
  const response = await fetch(name, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok) throw new Error(`The file ${name} of this site did not come. Check the connection, and try again.`);
  return response;
}

/**
 * Keeps what a task gives. One that failed is tried again.
 * @template T
 * @param {() => Promise<T>} task
 * @returns {() => Promise<T>}
 */
export function once(task) {
  /** @type {Promise<T> | undefined} */
  let kept;
  return () => (kept ??= task().catch((error) => {
    kept = undefined;
    throw error;
  }));
}
