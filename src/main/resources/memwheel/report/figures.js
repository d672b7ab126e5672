// Draws the figures that memwheel.report.Figure describes, as SVG.
"use strict";
const Figures = (() => {
  // Okabe and Ito's palette without its yellow, then Tol's wine and indigo. Later rounds are dotted.
  const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#332288"];
  const INK = "#22272e", GREY = "#8b929b", SOFT = "#5b6470", BAR = "#d5d9de";
  const FONT = "Inter, Helvetica, Arial, sans-serif";

  const colorOf = (trace) => trace.color === -1 ? INK : trace.color < 0 ? GREY : PALETTE[trace.color % PALETTE.length];
  const isBroken = (trace) => trace.style === "dashed" || trace.color >= PALETTE.length;
  const inLegend = (traces) =>
    [...new Map(traces.filter((t) => t.name && t.style !== "label").map((t) => [t.name, t])).values()];

  function element(tag, className, text) {
    return Object.assign(document.createElement(tag), { className, textContent: text ?? "" });
  }

  // Fills in the range and ticks of the axes that have none, from every panel with the same axis.
  function settleAxes(panels, side) {
    for (const label of new Set(panels.map((panel) => panel[side].label))) {
      const sharing = panels.filter((panel) => panel[side].label === label);
      const values = sharing.flatMap((panel) => panel.traces)
        .flatMap((trace) => trace.points).flatMap((point) => side === "x" ? [point[0]] : point.slice(1));
      for (const { [side]: axis } of sharing) {
        const low = axis.min ?? values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
        const high = axis.max ?? values.reduce((a, b) => Math.max(a, b), low);
        const rough = (high - low || Math.abs(high) || 1) / 5;
        const power = 10 ** Math.floor(Math.log10(rough));
        axis.step ??= power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.999);
        axis.min ??= +(Math.floor(low / axis.step) * axis.step).toPrecision(12);
        axis.max ??= +Math.max(Math.ceil(high / axis.step) * axis.step, axis.min + axis.step).toPrecision(12);
      }
    }
  }

  function axisOption(axis, vertical, width) {
    const named = axis.categories.length > 0;
    const number = (value) => String(+value.toPrecision(10)).replace("-", "−");
    const quarters = (value) => Math.round(4 * value / Math.PI);
    const angle = (value) => (value < -0.1 ? "−" : "") + ["0", "π/4", "π/2", "3π/4", "π"][Math.abs(quarters(value))];
    return {
      type: "value", show: axis.label !== "", min: axis.min, max: axis.max,
      interval: axis.radians ? (axis.max - axis.min) / 4 : axis.step,
      name: axis.label, nameLocation: "middle", nameGap: vertical ? 42 : named ? 36 : 25,
      nameTextStyle: { color: SOFT, fontSize: 11.5 },
      axisLine: { show: !vertical, onZero: false, lineStyle: { color: "#aeb3b9" } },
      axisTick: { show: !vertical && !named, length: 4 },
      splitLine: { show: vertical, lineStyle: { color: "#efeeea" } },
      axisLabel: {
        color: SOFT, fontSize: 11, formatter: named ? (value) => axis.categories[value] ?? "" : axis.radians ? angle : number,
        ...(named && { width: (width - 71) / axis.categories.length - 4, overflow: "break" }),
      },
    };
  }

  function shapes(data, draw) {
    return { type: "custom", data, silent: true, clip: true, renderItem: (item, api) => draw(data[item.dataIndex], api) };
  }

  function errorBars(points, color) {
    return { z: 3, ...shapes(points, ([x, , low, high], api) => {
      const [x1, y1] = api.coord([x, low]), [x2, y2] = api.coord([x, high]);
      return { type: "line", shape: { x1, y1, x2, y2 }, style: { stroke: color, lineWidth: 1.1 } };
    }) };
  }

  function band(points, color) {
    const outline = [...points.map((p) => [p[0], p[2]]), ...points.map((p) => [p[0], p[3]]).reverse()];
    return { z: 2, ...shapes([points[0]], (first, api) =>
      ({ type: "polygon", shape: { points: outline.map((p) => api.coord(p)) }, style: { fill: color, opacity: 0.16 } })) };
  }

  function bars(points, color) {
    const half = points.length > 1 ? (points[1][0] - points[0][0]) / 2 : 0.4;
    return { z: 1, ...shapes(points, ([x, y], api) => {
      const [left, top] = api.coord([x - half, y]), [right, base] = api.coord([x + half, 0]);
      const shape = { x: left + 0.4, y: top, width: Math.max(0.5, right - left - 0.8), height: base - top };
      return { type: "rect", shape, style: { fill: color } };
    }) };
  }

  function seriesOf(trace) {
    const color = colorOf(trace), data = trace.points.map((point) => point.slice(0, 2));
    const ranged = trace.points.filter((point) => point.length > 2);
    const common = { name: trace.name, data, itemStyle: { color }, emphasis: { disabled: true } };
    switch (trace.style) {
      case "bars":
        return [{ ...bars(trace.points, trace.color < 0 ? BAR : color), name: trace.name, itemStyle: { color: BAR } },
          errorBars(ranged, SOFT)];
      case "points":
        return [{ ...common, type: "scatter", z: 6, symbolSize: 6, itemStyle: { color, opacity: 1 } },
          errorBars(ranged, color)];
      case "dots":
        return [{ ...common, type: "scatter", z: 2, symbolSize: 5, progressive: 0, itemStyle: { color, opacity: 0.45 } }];
      case "label":
        return [{ ...common, type: "scatter", silent: true, symbolSize: 0, clip: false, itemStyle: { color, opacity: 1 },
          label: { show: true, color: SOFT, fontSize: 11.5, formatter: () => trace.name } }];
      default: {
        const lineStyle = { width: trace.color === -2 ? 1 : 1.7, type: isBroken(trace) ? [4, 3] : "solid" };
        const line = { ...common, type: "line", z: trace.color === -2 ? 2 : trace.color === 0 ? 5 : 4, symbol: "none", lineStyle };
        return ranged.length ? [line, band(ranged, color)] : [line];
      }
    }
  }

  function optionOf(panel, width) {
    const margin = panel.y.label ? 57 : 14;
    return {
      animation: false, textStyle: { fontFamily: FONT },
      grid: { left: margin, right: 14, top: 10, bottom: panel.x.categories.length ? 56 : panel.x.label ? 44 : 10 },
      xAxis: axisOption(panel.x, false, width), yAxis: axisOption(panel.y, true, width),
      series: panel.traces.flatMap(seriesOf),
    };
  }

  // The saved picture stands alone, so it gets its own title and legend.
  function standaloneSvg(title, panel) {
    const width = 440, keys = inLegend(panel.traces);
    const option = optionOf(panel, width);
    option.backgroundColor = "#fff";
    option.title = { text: title, subtext: panel.title, left: 8, top: 6, itemGap: 5,
      textStyle: { fontSize: 13, color: INK }, subtextStyle: { color: SOFT } };
    option.legend = { orient: "vertical", left: width, top: 52, itemWidth: 16, itemHeight: 7,
      data: keys.map((trace) => trace.name), textStyle: { color: SOFT, fontSize: 11 } };
    const extra = keys.length ? 200 : 0;
    Object.assign(option.grid, { top: 56, right: 14 + extra });
    const host = document.createElement("div");
    const chart = echarts.init(host, null, { renderer: "svg", width: width + extra, height: panel.y.label ? 330 : 420 });
    chart.setOption(option);
    const svg = new XMLSerializer().serializeToString(host.querySelector("svg"));
    chart.dispose();
    return svg;
  }

  function save(title, panel) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([standaloneSvg(title, panel)], { type: "image/svg+xml" }));
    link.download = `${title} ${panel.title}`.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") + ".svg";
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
  }

  function legend(panels) {
    const box = element("div", "legend");
    for (const trace of inLegend(panels.flatMap((panel) => panel.traces))) {
      const key = element("span", `key ${trace.style === "line" && isBroken(trace) ? "dashed" : trace.style}`);
      key.style.color = colorOf(trace);
      if (trace.style === "bars" && trace.color >= 0) key.style.background = colorOf(trace);
      const entry = element("span", "");
      entry.append(key, trace.name);
      box.append(entry);
    }
    return box;
  }

  const panelOf = new WeakMap();

  // Draws a plot the first time that it has a size, and again whenever that changes.
  function draw(plot) {
    if (plot.clientWidth === 0) return;
    const chart = echarts.getInstanceByDom(plot) ?? echarts.init(plot, null, { renderer: "svg" });
    if (plot.dataset.width !== String(plot.clientWidth)) {
      if (plot.dataset.width) chart.resize();
      plot.dataset.width = plot.clientWidth;
      chart.setOption(optionOf(panelOf.get(plot), plot.clientWidth), true);
    }
  }

  // Plots are drawn a few at a time from the top, so that a long page can be read at once.
  const waiting = [];
  function drawWaiting() {
    const until = performance.now() + 30;
    while (waiting.length && performance.now() < until) draw(waiting.shift());
    if (waiting.length) setTimeout(drawWaiting);
  }
  function drawSoon(plot) {
    if (!waiting.length) setTimeout(drawWaiting);
    waiting.push(plot);
  }
  const sizes = new ResizeObserver((entries) => entries.forEach((entry) => drawSoon(entry.target)));
  addEventListener("beforeprint", () => waiting.splice(0).forEach(draw));

  // Replaces a figure's data with its legend and panels.
  function build(figure) {
    const source = figure.querySelector("script");
    if (!source) return;
    const title = figure.querySelector("h3").textContent, panels = JSON.parse(source.textContent);
    settleAxes(panels, "x");
    settleAxes(panels, "y");
    const wide = panels.some((panel) => panel.x.categories.join("").length > 24);
    const count = panels.length;
    const columns = wide || count < 3 || count === 4 ? 2 : count % 3 === 0 && count < 10 || count === 5 ? 3 : 4;
    const grid = element("div", "panels");
    grid.style.setProperty("--columns", columns);
    grid.style.setProperty("--height", `${panels[0]?.y.label ? { 2: 260, 3: 220, 4: 200 }[columns] : { 2: 380, 3: 280, 4: 210 }[columns]}px`);
    for (const panel of panels) {
      const box = element("div", "panel"), plot = element("div", "plot"), button = element("button", "", "Save SVG");
      plot.setAttribute("role", "img");
      plot.setAttribute("aria-label", `${title}. ${panel.title}. ${panel.y.label} against ${panel.x.label}`);
      button.addEventListener("click", () => save(title, panel));
      box.append(element("h4", "", panel.title), plot, button);
      grid.append(box);
      panelOf.set(plot, panel);
      // The observer is silent until a frame is painted, which in a background tab or a headless browser may be never.
      drawSoon(plot);
      sizes.observe(plot);
    }
    source.replaceWith(legend(panels), grid);
  }

  return { build };
})();
