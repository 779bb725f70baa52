// The tree series of ECharts, on a canvas, unfolded and with no animation.

import { TreeChart } from 'echarts/charts';
import * as echarts from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { onFile } from './on-file.ts';

echarts.use([TreeChart, CanvasRenderer]);

onFile((tree, into) =>
  echarts.init(into).setOption({
    animation: false,
    series: { type: 'tree', orient: 'vertical', initialTreeDepth: -1, roam: true, data: [tree] },
  }),
);
