import { useState } from 'react';

/** Picks the fields that differ from when a dialog opened, so that saving it does not undo a colleague's change to the rest. */
export function useChangedFields<Fields extends object>(current: Fields): (fields: Fields) => Partial<Fields> {
  const [opened] = useState(current);
  return (fields) =>
    Object.fromEntries(
      Object.entries(fields).filter(([name, value]) => String(value) !== String(opened[name as keyof Fields])),
    ) as Partial<Fields>;
}
