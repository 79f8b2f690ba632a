// @ts-check
// Building the page. Strings always become text nodes, never markup.

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Shows a text in an element, or hides the element when there is none.
 * @param {string} id
 * @param {string} text
 */
export function showText(id, text) {
  const target = byId(id);
  // Setting the same text again would drop the selection and repeat an alert.
  if (target.textContent !== text) target.textContent = text;
  target.hidden = text === "";
}

/**
 * Makes a task run one at a time. Calls that arrive during a run cause one more
 * run, so the page ends up current and a slow server builds no queue.
 * @param {() => Promise<void>} task
 * @returns {() => Promise<void>} whose promise is of a run that begins after the call
 */
export function coalesce(task) {
  let last = Promise.resolve();
  let waiting = false;
  return () => {
    if (waiting) return last;
    waiting = true;
    return (last = last.then(() => {
      waiting = false;
      // A request fails when the server stops or the scene goes; the page reports both by other means.
      return task().catch(console.warn);
    }));
  };
}
