import { useState, type ReactNode } from 'react';
import { TextField } from '@/ui';

const MIN_LENGTH = 10;

/** The form field `password`, typed twice. The form cannot be sent until the two agree. */
export function NewPassword({ label }: { label: string }): ReactNode {
  const [password, setPassword] = useState('');
  const [again, setAgain] = useState('');
  const mismatch = again === password ? '' : 'The two passwords differ.';
  const common = { type: 'password', autoComplete: 'new-password', required: true };
  return (
    <>
      <TextField
        {...common}
        label={label}
        name="password"
        minLength={MIN_LENGTH}
        hint={`At least ${MIN_LENGTH} characters.`}
        value={password}
        onChange={(event) => setPassword(event.target.value)}
      />
      <TextField
        {...common}
        label="Type it again"
        ref={(input) => input?.setCustomValidity(mismatch)}
        error={!password.startsWith(again) && mismatch}
        value={again}
        onChange={(event) => setAgain(event.target.value)}
      />
    </>
  );
}
