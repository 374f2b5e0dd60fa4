import { useEffect, useState, type RefObject } from 'react';

type Box = RefObject<HTMLElement | null>;

/** How many pixels of the grid's foot lie under the bar that floats over it, or below the window. */
export function useCovered(gridRef: Box, dockRef: Box): number {
  const [covered, setCovered] = useState(0);
  useEffect(() => {
    const [grid, dock] = [gridRef.current!, dockRef.current!];
    function measure(): void {
      const foot = grid.getBoundingClientRect().top + grid.clientTop + grid.clientHeight;
      setCovered(Math.max(0, Math.round(foot - Math.min(innerHeight, dock.getBoundingClientRect().top))));
    }
    const observer = new ResizeObserver(measure);
    for (const element of [grid, dock, document.body]) observer.observe(element);
    const stop = new AbortController();
    for (const type of ['scroll', 'resize']) addEventListener(type, measure, { signal: stop.signal });
    return () => {
      observer.disconnect();
      stop.abort();
    };
  }, [gridRef, dockRef]);
  return covered;
}
