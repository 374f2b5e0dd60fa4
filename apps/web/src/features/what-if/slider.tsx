import type { CSSProperties, ReactNode } from 'react';
import './slider.css';

interface SliderProps {
  label: string;
  /** The value in words, for screen readers. */
  spoken: string;
  value: number;
  /** Marked on the track. */
  saved: number;
  max: number;
  step: number;
  colour: string;
  onChange: (value: number) => void;
}

export function Slider({ label, spoken, value, saved, max, step, colour, onChange }: SliderProps): ReactNode {
  const look = { '--colour': colour, '--at': Math.min(1, value / max), '--saved': saved / max } as CSSProperties;
  return (
    <div className="slider" style={look}>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={spoken}
        min={0}
        max={max}
        step={step}
        value={value}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </div>
  );
}

interface SliderRowProps {
  name: ReactNode;
  note: ReactNode;
  /** Goes under the slider. */
  detail?: ReactNode;
  input: ReactNode;
  children: ReactNode;
}

export function SliderRow({ name, note, detail, input, children }: SliderRowProps): ReactNode {
  return (
    <div>
      <div className="flex items-start gap-2">
        <span className="min-w-0 flex-1 py-1.5 break-words font-medium">{name}</span>
        <span className="py-1.5 text-[0.8125rem] text-muted tabular-nums">{note}</span>
        {input}
      </div>
      {children}
      {detail && <p className="text-xs text-muted tabular-nums">{detail}</p>}
    </div>
  );
}
