import { nameKey } from '@reachplan/model/tables';

export type Coloured = 'product' | 'medium' | 'segment';
export type ColourOf = (dimension: Coloured, name: string) => string;

// Each dimension starts on its own colours, so that a medium is not mistaken for a product.
const PALETTES: Record<Coloured, string[]> = {
  product: [
    '#3b5bdb',
    '#12a08a',
    '#e8930c',
    '#c2437f',
    '#7c52d9',
    '#5c9e31',
    '#1b95c9',
    '#d9552e',
    '#8a6a4a',
    '#56657f',
  ],
  medium: ['#1a5c9e', '#e2683c', '#3aa6c4', '#b89b1e', '#8e4a9e', '#3f8f5b', '#d4708f', '#6b7a90'],
  segment: ['#2a7f86', '#a65d3f', '#6673c4', '#8c9a2e', '#b2568c', '#4a94d1', '#c48a2c', '#5f6b7a'],
};
const GOLDEN_ANGLE = 137.508;

/** For a figure that belongs to no one product, medium or segment. */
export const NEUTRAL = '#9aa3b5';
export const BRAND = '#2f4fd0';

function colourAt(dimension: Coloured, position: number): string {
  const lightness = [58, 70, 48][position % 3];
  return PALETTES[dimension][position] ?? `oklch(${lightness}% 0.12 ${Math.round(position * GOLDEN_ANGLE) % 360})`;
}

function hash(text: string): number {
  return [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 997, 0);
}

/** Colours follow the firm's own order. A name that it no longer lists, as in an old plan, still keeps one colour. */
export function createColours(catalogue: Record<Coloured, readonly { name: string }[]>): ColourOf {
  const positions = new Map(
    Object.entries(catalogue).flatMap(([dimension, members]) =>
      members.map(({ name }, position) => [`${dimension}:${nameKey(name)}`, position] as const),
    ),
  );
  return (dimension, name) => {
    if (!name) return NEUTRAL;
    return colourAt(dimension, positions.get(`${dimension}:${nameKey(name)}`) ?? 100 + hash(nameKey(name)));
  };
}

/** A paler form of a colour: `strength` runs from 0 (white) to 1. */
export function tint(colour: string, strength: number): string {
  return `color-mix(in srgb, ${colour} ${Math.round(100 * strength)}%, white)`;
}
