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
