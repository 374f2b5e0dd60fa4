import type { ReactNode } from 'react';
import { inWords } from '@/lib/format';
import type { Role } from './people-query';

export const ROLES: Record<Role, string> = {
  ADMIN: 'Does everything, and manages people and teams.',
  PLANNER: 'Edits what their teams cover, solves and submits plans.',
  APPROVER: 'Reads, comments, and approves plans or asks for changes.',
  VIEWER: 'Reads scenarios and plans.',
};

export function RoleChoice({ value, onChange }: { value: Role; onChange: (role: Role) => void }): ReactNode {
  return (
    <fieldset className="space-y-1.5">
      <legend className="text-[0.8125rem] font-medium text-soft">Role</legend>
      {(Object.keys(ROLES) as Role[]).map((role) => (
        <label
          key={role}
          className="flex gap-2.5 rounded-lg border px-3 py-2 has-checked:border-brand has-checked:bg-brand-wash"
        >
          <input
            type="radio"
            name="role"
            className="mt-0.5 size-4 shrink-0"
            checked={role === value}
            onChange={() => onChange(role)}
          />
          <span>
            <span className="block font-medium">{inWords(role)}</span>
            <span className="text-[0.8125rem] text-soft">{ROLES[role]}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
