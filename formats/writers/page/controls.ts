/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
/** What the pages' scripts have in common. */

export function byId<Kind extends HTMLElement = HTMLInputElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Sets up the theme's button, and some keys. Those are left alone while an element that `keeps` them has the focus. */
export function setUpControls(
  keys: Record<string, () => void>,
  keeps: (element: Element, key: string) => boolean,
): void {
  addEventListener("keydown", (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (keeps(target as Element, key) || ctrlKey || metaKey || altKey || !keys[key]) return;
    event.preventDefault();
    keys[key]();
  });
  byId("theme").onclick = () => {
    const { style } = document.documentElement;
    const isDark = style.colorScheme
      ? style.colorScheme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = isDark ? "light" : "dark";
  };
}
