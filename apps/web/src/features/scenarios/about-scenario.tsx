import type { ReactNode } from 'react';

/** A scenario's description at the foot of a page of its figures, since it may say where they come from. */
export function AboutScenario({ description }: { description: string }): ReactNode {
  return description && <p className="mt-5 text-xs break-words text-muted">About this scenario: {description}</p>;
}
