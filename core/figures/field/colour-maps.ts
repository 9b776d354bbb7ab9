export type Rgb = readonly [number, number, number];

export const COLOUR_MAPS = {
  viridis: 'Viridis',
  magma: 'Magma',
  grey: 'Grey',
  diverging: 'Blue to red',
} as const;

export type ColourMapName = keyof typeof COLOUR_MAPS;

/** Evenly spaced colours of matplotlib's viridis and magma and of ColorBrewer's RdBu. */
const STOPS: Record<ColourMapName, string> = {
  viridis: '440154 482878 3e4989 31688e 26828e 1f9e89 35b779 6ece58 b5de2b fde725',
  magma: '000004 180f3d 440f76 721f81 9e2f7f cd4071 f1605d fd9668 feca8d fcfdbf',
  grey: '1b1b1b 474747 777777 ababab e2e2e2',
  diverging: '053061 2166ac 4393c3 92c5de d1e5f0 f7f7f7 fddbc7 f4a582 d6604d b2182b 67001f',
};

/** On a dark page zero is dark, so that here too it recedes and the extremes stand out. */
const DIVERGING_ON_DARK = 'c4e4ff 78b8f0 3f8ad0 2c5e96 263c58 22242a 562f2b 923f30 cc5e3a f0976a ffd6b8';

/** Channels run from 0 to 255. */
export function colourStops(name: ColourMapName, dark: boolean): Rgb[] {
  const stops = name === 'diverging' && dark ? DIVERGING_ON_DARK : STOPS[name];
  return stops.split(' ').map((hex) => {
    const packed = parseInt(hex, 16);
    return [packed >> 16, (packed >> 8) & 255, packed & 255];
  });
}

/** `share` runs from 0 to 1; beyond that the colour stays. */
export function colourAt(stops: readonly Rgb[], share: number): Rgb {
  const place = Math.min(Math.max(share, 0), 1) * (stops.length - 1);
  const below = Math.min(Math.floor(place), stops.length - 2);
  const mix = (channel: number): number =>
    Math.round(stops[below][channel] + (place - below) * (stops[below + 1][channel] - stops[below][channel]));
  return [mix(0), mix(1), mix(2)];
}

/** Whether dark lines show better on it than light ones (Rec. 709 luma). */
export function isLight([red, green, blue]: Rgb): boolean {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 150;
}

export function cssColour(colour: Rgb): string {
  return `rgb(${colour.join(' ')})`;
}
