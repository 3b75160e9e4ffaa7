/** Scrolls a list until one of its rows is in view. scrollIntoView would also scroll a page that embeds this one. */
export function scrollToRow(list: HTMLElement | null, selector: string): void {
  const row = list?.querySelector(selector);
  if (!list || !row) return;
  const { top, height } = row.getBoundingClientRect();
  const offset = top - list.getBoundingClientRect().top;
  if (offset < height || offset > list.clientHeight - 2 * height) list.scrollTop += offset - list.clientHeight / 3;
}
