import { CustomChart, ScatterChart } from 'echarts/charts';
import type { CustomSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import type { GridComponentOption } from 'echarts/components';
import { init, use } from 'echarts/core';
import type { ComposeOption, EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { shallowRef, watch, watchPostEffect } from 'vue';
import type { Ref } from 'vue';
import type { Size } from '../../../core/figures/chart/layout.ts';

use([CanvasRenderer, CustomChart, GridComponent, ScatterChart]);

export type ChartOption = ComposeOption<CustomSeriesOption | GridComponentOption | ScatterSeriesOption>;

/**
 * Keeps a chart in `element` that shows `option(size)`, follows the element's size and is freed with the scope.
 * `option` is tracked like a computed value. Nothing is drawn while the element is hidden.
 */
export function useChart(
  element: Readonly<Ref<HTMLElement | null>>,
  option: (size: Size) => ChartOption,
): { size: Readonly<Ref<Size>> } {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  let chart: EChartsType | null = null;

  watch(
    element,
    (host, _previous, onCleanup) => {
      if (host === null) return;
      const observer = new ResizeObserver(() => {
        size.value = { width: host.clientWidth, height: host.clientHeight };
      });
      observer.observe(host);
      onCleanup(() => {
        observer.disconnect();
        chart?.dispose();
        chart = null;
      });
    },
    { immediate: true },
  );

  watchPostEffect(() => {
    const { width, height } = size.value;
    if (element.value === null || width === 0 || height === 0) return;
    chart ??= init(element.value, null, { width, height });
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({ width, height });
    chart.setOption(option(size.value), { replaceMerge: ['series', 'xAxis', 'yAxis'] });
  });

  return { size };
}
