// Lets a chart follow the width of its box.

/**
 * Reports the width in sixteenths of the element's font size, so that a chart grows with the type.
 * Returns the function that stops it.
 */
export function watchWidth(element: Element, report: (width: number) => void): () => void {
  const measure = (): void => {
    const width: number = (16 * element.clientWidth) / parseFloat(getComputedStyle(element).fontSize);
    if (width > 0) report(Math.round(width));
  };
  // Waiting a frame keeps a redraw from resizing what is being observed.
  const observer = new ResizeObserver((): void => void requestAnimationFrame(measure));
  observer.observe(element);
  measure();
  return (): void => {
    observer.disconnect();
    report = (): void => undefined;
  };
}
