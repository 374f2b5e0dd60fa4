import { useState, type ReactNode } from 'react';
import { FormDialog } from '@/ui';
import type { Doubt } from './state/clipboard';
import type { Reading } from './state/notation';

interface Question {
  text: string;
  answers: [label: string, reading: Partial<Reading>][];
}

function questionOf({ about, example }: Doubt): Question {
  if (about === 'decimal') {
    return {
      text: `"${example}" is not written as your numbers are. Which decimal mark do these numbers use?`,
      answers: [
        ['A comma: 1.250,5', { decimal: 'comma' }],
        ['A point: 1,250.5', { decimal: 'point' }],
      ],
    };
  }
  if (about === 'dateOrder') {
    return {
      text: `"${example}" is not written as your dates are. Which comes first in these dates?`,
      answers: [
        ['The day', { dateOrder: 'dmy' }],
        ['The month', { dateOrder: 'mdy' }],
      ],
    };
  }
  return {
    text: `"${example}" is going into a column of percentages, and has no % sign. What are such numbers?`,
    answers: [
      ['Fractions, where 1 is 100%', { barePercent: false }],
      ['Percentages, where 1 is 1%', { barePercent: true }],
    ],
  };
}

interface PasteDialogProps {
  doubts: Doubt[];
  onAnswer: (reading: Partial<Reading>) => void;
  onClose: () => void;
}

export function PasteDialog({ doubts, onAnswer, onClose }: PasteDialogProps): ReactNode {
  const [reading, setReading] = useState<Partial<Reading>>({});
  return (
    <FormDialog
      title="How should this be read?"
      submitLabel="Paste"
      onClose={onClose}
      onSubmit={() => {
        onAnswer(reading);
        return true;
      }}
    >
      {doubts.map(questionOf).map(({ text, answers }) => (
        <fieldset key={text}>
          <legend className="mb-2">{text}</legend>
          {answers.map(([label, answer]) => (
            <label key={label} className="flex min-h-7 items-center gap-2 font-medium">
              <input
                type="radio"
                required
                name={text}
                className="size-4"
                onChange={() => setReading({ ...reading, ...answer })}
              />
              {label}
            </label>
          ))}
        </fieldset>
      ))}
    </FormDialog>
  );
}
