/** A ref for what has just appeared, so that the next Tab goes into it and not past it. */
export function takeFocus(element: HTMLElement | null): void {
  element?.focus({ preventScroll: true });
}
