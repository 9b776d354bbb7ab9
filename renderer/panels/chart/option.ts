import type { CustomSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { placeLabels } from '../../../core/figures/chart/labels.ts';
import { clipLine, contains, FONT_SIZE, toPixel } from '../../../core/figures/chart/layout.ts';
import type { Layout } from '../../../core/figures/chart/layout.ts';
import type { Area, Line, Marker, Scene, XY } from '../../../core/figures/chart/scene.ts';
import { colourOf, DASHES, FONT_FAMILY, SHAPES } from '../../../core/figures/chart/style.ts';
import type { Colours } from '../../../core/figures/chart/style.ts';
import { uncrowded } from './crowds.ts';
import type { ChartOption } from './useChart.ts';

type Drawn = NonNullable<ReturnType<NonNullable<CustomSeriesOption['renderItem']>>>;
type Element = Extract<Drawn, { type: 'group' }>['children'][number];
type AxisOption = Exclude<ChartOption['xAxis'] & ChartOption['yAxis'], unknown[] | undefined>;

const FONT = { fontFamily: FONT_FAMILY, fontSize: FONT_SIZE };

const pathThrough = (points: readonly XY[]): string =>
  `M${points.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join('L')}`;

function stroked(pieces: readonly (readonly XY[])[], line: Omit<Line, 'kind' | 'points'>, colours: Colours): Element[] {
  if (pieces.length === 0) return [];
  const style = {
    fill: 'none',
    stroke: colourOf(line.ink, colours),
    lineWidth: line.width ?? 1.75,
    lineDash: DASHES[line.dash ?? 'solid'],
    lineJoin: 'round' as const,
    opacity: line.opacity ?? 1,
  };
  return [{ type: 'path', shape: { pathData: pieces.map(pathThrough).join('') }, style }];
}

function filled(area: Area, layout: Layout, colours: Colours): Element[] {
  if (area.rings.length === 0) return [];
  // A deep zoom sends corners further than the canvas can count.
  const near = (pixel: number): number => Math.min(Math.max(pixel, -1e5), 1e5);
  const place = (at: XY): XY => {
    const [x, y] = toPixel(layout, at);
    return [near(x), near(y)];
  };
  const pathData = area.rings.map((ring) => `${pathThrough(ring.map(place))}Z`).join('');
  return [
    { type: 'path', shape: { pathData }, style: { fill: colourOf(area.ink, colours), opacity: area.opacity ?? 1 } },
  ];
}

function errorBars({ at, error, size, ink, opacity }: Marker, layout: Layout, colours: Colours): Element[] {
  if (error === undefined) return [];
  const [x, y] = toPixel(layout, at);
  const [right, top] = toPixel(layout, [at[0] + error[0], at[1] + error[1]]);
  const bar = (dx: number, dy: number): XY[][] => {
    if (!(dx + dy > size / 2 + 1)) return [];
    const [capX, capY] = dx > 0 ? [0, 3.5] : [3.5, 0];
    const segment = (cx: number, cy: number, hx: number, hy: number): XY[] => [
      [cx - hx, cy - hy],
      [cx + hx, cy + hy],
    ];
    return [segment(x, y, dx, dy), segment(x - dx, y - dy, capX, capY), segment(x + dx, y + dy, capX, capY)];
  };
  const pieces = [...bar(right - x, 0), ...bar(0, y - top)].flatMap((piece) => clipLine(piece, layout.frame));
  return stroked(pieces, { ink, opacity, width: 1 }, colours);
}

function symbols(markers: readonly Marker[], layout: Layout, colours: Colours): ScatterSeriesOption['data'] {
  return markers
    .filter(({ at }) => contains(layout.frame, toPixel(layout, at)))
    .map(({ at, shape, size, ink, fill = ink, opacity = 1 }) => ({
      value: [...toPixel(layout, at)],
      symbol: `path://${SHAPES[shape]}`,
      symbolSize: size,
      itemStyle: {
        color: fill === null ? 'transparent' : colourOf(fill, colours),
        borderColor: colourOf(ink, colours),
        borderWidth: 1.5,
        opacity,
      },
    }));
}

/** ECharts' axes count pixels, because its own scales round away ranges such as 3.5138307191 ± 10⁻¹¹. */
function axis(name: 'x' | 'y', scene: Scene, layout: Layout, colours: Colours): AxisOption {
  const { frame } = layout;
  const isX = name === 'x';
  const ticks = isX ? layout.xTicks : layout.yTicks;
  const customValues = ticks.map(({ value }) => Math.round(toPixel(layout, [value, value])[isX ? 0 : 1]));
  return {
    type: 'value',
    min: isX ? frame.left : frame.top,
    max: isX ? frame.left + frame.width : frame.top + frame.height,
    inverse: !isX,
    name: scene[name].title,
    nameLocation: 'middle',
    nameGap: isX ? 23 : layout.margin - 19,
    nameMoveOverlap: false,
    nameTextStyle: { ...FONT, fontSize: FONT_SIZE + 1, color: colours.text },
    axisLine: { show: true, onZero: false, lineStyle: { color: colours.border } },
    axisTick: { show: true, customValues, length: 4, lineStyle: { color: colours.border } },
    axisLabel: {
      ...FONT,
      customValues,
      margin: 7,
      color: colours.textMuted,
      formatter: (pixel: number) => ticks[customValues.indexOf(pixel)]?.label ?? '',
    },
    splitLine: { show: false },
  };
}

function gridLines(layout: Layout): XY[][] {
  const { left, top, width, height } = layout.frame;
  const crisp = (value: number, axis: number): number => Math.round(toPixel(layout, [value, value])[axis]) + 0.5;
  return [
    ...layout.xTicks.map(({ value }) => [top, top + height].map((y): XY => [crisp(value, 0), y])),
    ...layout.yTicks.map(({ value }) => [left, left + width].map((x): XY => [x, crisp(value, 1)])),
  ];
}

function layer(children: Element[], z: number): CustomSeriesOption {
  return {
    type: 'custom',
    silent: true,
    clip: true,
    z,
    data: [[0, 0]],
    renderItem: () => ({ type: 'group', children }),
  };
}

export function optionOf(scene: Scene, layout: Layout, colours: Colours): ChartOption {
  const marks = uncrowded(scene.marks, layout);
  const shapes = marks.flatMap((mark): Element[] => {
    if (mark.kind === 'area') return filled(mark, layout, colours);
    if (mark.kind === 'marker') return errorBars(mark, layout, colours);
    if (mark.kind === 'caption') return [];
    const pixels = mark.points.map((at) => toPixel(layout, at));
    return stroked(clipLine(pixels, layout.frame), mark, colours);
  });
  const labels = placeLabels(marks, layout).map(({ text, ink, box }): Element => ({
    type: 'text',
    x: box.left + box.width / 2,
    y: box.top + box.height / 2,
    style: {
      text,
      font: `550 ${FONT_SIZE}px ${FONT_FAMILY}`,
      align: 'center',
      verticalAlign: 'middle',
      fill: colourOf(ink, colours),
      stroke: colours.surface,
      lineWidth: 3,
    },
  }));
  const markers = marks.filter((mark) => mark.kind === 'marker');
  return {
    animation: false,
    grid: { ...layout.frame, outerBoundsMode: 'none' },
    xAxis: axis('x', scene, layout, colours),
    yAxis: axis('y', scene, layout, colours),
    series: [
      layer([...stroked(gridLines(layout), { ink: 'gridLine', width: 1 }, colours), ...shapes], 1),
      { type: 'scatter', silent: true, clip: false, progressive: 0, z: 2, data: symbols(markers, layout, colours) },
      layer(labels, 3),
    ],
  };
}
