// Turns a figure, as report/page/encoding.cpp writes it, into plotly's traces and layout.
"use strict";

// In the order of the enumerations in figure.hpp.
const COLOURS = [
  "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8a8f98",
  "#ffffffb0",
];
const DASHES = [null, "solid", "6px,4px", "2px,3px", "solid"];
const LINE_WIDTHS = [0, 1.7, 1.7, 1.7, 0.8];
const MARKERS = [
  null, ["circle", 6], ["square", 5.5], ["triangle-up", 7], ["triangle-down", 7], ["diamond", 6],
  ["x-thin-open", 5], ["circle", 4.5], ["circle-open", 9], ["circle-x-open", 20],
];
const BLUES = ["#f7f7f7", "#d1e5f0", "#92c5de", "#4393c3", "#2166ac", "#053061"];
const REDS = ["#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b", "#67001f"];
const GREYS = [[0, "#ffffff"], [1, "#000000"]];
const INK = "#1c2430";
const FONT = "Helvetica, Arial, 'DejaVu Sans', sans-serif";

// A map is to scale up to this ratio of its sides; beyond it, it would be a line.
const SLENDEREST = 24;

/** plotly reads a subset of HTML in its labels. */
function plain(text) {
  return text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");
}

function wrap(text, columns) {
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < columns) lines[last] += " " + word;
    else lines.push(word);
  }
  return lines;
}

function decodeBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let n = 0; n < bytes.length; ++n) bytes[n] = binary.charCodeAt(n);
  return bytes;
}

function axisLayout(axis, range) {
  return {
    title: {text: plain(axis.label), standoff: 6},
    type: axis.log ? "log" : "linear",
    range: range && (axis.log ? range.map(Math.log10) : range.slice()),
    exponentformat: "power",
    automargin: true,
    ticks: "outside",
    ticklen: 4,
    showline: true,
    mirror: true,
    linecolor: INK,
    gridcolor: "#eceff3",
    zerolinecolor: "#c3c9d2",
  };
}

/** How many of the later curves lie on this one, for a third of its length or more. */
function coveringCurves(figure, n) {
  const {x, y, name, line} = figure.series[n];
  if (!name || !line) return 0;
  const values = y.filter((v) => v !== null);
  const span = Math.max(...values) - Math.min(...values);
  const near = (a, b) =>
    a !== null && b !== null && Math.abs(a - b) <= (figure.y.log ? 0.01 * a : 0.002 * span);
  const covers = (other) => other.name && DASHES[other.line] === "solid" &&
    3 * y.filter((v, i) => x[i] === other.x[i] && near(v, other.y[i])).length > x.length;
  return figure.series.slice(n + 1).filter(covers).length;
}

function seriesTrace(figure, n) {
  const series = figure.series[n];
  const shown = (values, axis) => (axis.log ? values.map((v) => (v > 0 ? v : null)) : values);
  const colour = COLOURS[series.colour];
  const dash = DASHES[series.line];
  const marker = MARKERS[series.marker];
  const leader = figure.series.slice(0, n + 1).map((s) => s.name && s.colour === series.colour)
    .lastIndexOf(true);
  const trace = {
    type: "scatter",
    name: plain(series.name),
    showlegend: series.name !== "",
    legendgroup: String(leader < 0 ? n : leader),
    hoverinfo: series.name ? "x+y+name" : figure.map && dash ? "skip" : "x+y",
    x: shown(series.x, figure.x),
    y: shown(series.y, figure.y),
    mode: [dash && "lines", marker && "markers"].filter(Boolean).join("+") || "none",
  };
  // A curve that others lie on is wider, and shows on both sides of them.
  const wider = 2 * Math.min(coveringCurves(figure, n), 3);
  if (dash) trace.line = {color: colour, dash, width: LINE_WIDTHS[series.line] + wider};
  if (marker) {
    const [symbol, size] = marker;
    const width = !symbol.endsWith("-open") ? 0 : size > 10 ? 2.5 : 1;
    trace.marker = {color: colour, symbol, size: size + wider, line: {width}};
    if (dash) trace.marker.maxdisplayed = 30;
    if (size > 10) trace.cliponaxis = false;
  }
  return trace;
}

/** A second x axis on top, which gives the points per wavelength. */
function addWavelengths(figure, plot) {
  const points = figure.x.log ? [2, 4, 8, 16, 32, 64, 128, 256, 512, 1024] : [2, 3, 4, 6, 8, 16, 32];
  plot.layout.xaxis2 = {
    ...axisLayout({...figure.x, label: "points per wavelength"}, figure.x.range),
    overlaying: "x",
    matches: "x",
    side: "top",
    tickvals: points.map((count) => (2 * Math.PI) / count),
    ticktext: points.map(String),
    tickangle: 0,
    automargin: false,
    showgrid: false,
    zeroline: false,
    mirror: false,
  };
  plot.layout.xaxis2.title.font = {size: 11};
  // plotly draws no axis without a trace.
  plot.data.push({type: "scatter", xaxis: "x2", x: [null], y: [null], showlegend: false});
}

/** White stays at zero, and each side reaches its darkest colour at its end of the range. */
function divergingScale([low, high]) {
  const zero = Math.min(Math.max(-low / (high - low), 0), 1);
  const side = (colours, end) =>
    colours.map((colour, n) => [zero + (end - zero) * (n / (colours.length - 1)), colour]);
  const stops = [...(zero > 0 ? side(BLUES, 0).reverse() : []), ...(zero < 1 ? side(REDS, 1) : [])];
  stops[0][0] = 0;
  stops[stops.length - 1][0] = 1;
  return stops;
}

function cellEdges(centres, log) {
  const c = log ? centres.map(Math.log10) : centres;
  const last = c.length - 1;
  const edges = last === 0 ? [c[0] - 0.5, c[0] + 0.5] : [
    1.5 * c[0] - 0.5 * c[1],
    ...c.slice(1).map((value, n) => (value + c[n]) / 2),
    1.5 * c[last] - 0.5 * c[last - 1],
  ];
  return log ? edges.map((edge) => 10 ** edge) : edges;
}

function mapRows({xs, ys}, values) {
  const floats = new Float32Array(decodeBase64(values.data).buffer);
  const decode = (value) => (Number.isNaN(value) ? null : values.offset + values.scale * value);
  return ys.map((_, j) => Array.from(floats.subarray(j * xs.length, (j + 1) * xs.length), decode));
}

/** The power of ten that goes into the bar's title, so that its ticks stay short. */
function commonPower(map) {
  const power = Math.floor(Math.log10(Math.max(...map.range.map(Math.abs))));
  return map.log || (power >= -1 && power < 3) ? 0 : power;
}

function powerText(power) {
  return `10<sup>${power}</sup>`.replace("-", "−");
}

function colourBar(map, [low, high], factor) {
  const bar = {
    title: {text: plain(map.label) + factor, side: "right"},
    exponentformat: "power",
    nticks: 7,
    thickness: 11,
    outlinewidth: 0.5,
    xpad: 4,
    ypad: 0,
  };
  if (map.signs) {
    const least = Math.log10(map.range[0]);
    const ticks = [[0, "0"]];
    for (let power = Math.floor(least + high); power > least + 0.7; power -= Math.ceil(high / 3)) {
      ticks.push([power - least, powerText(power)], [least - power, `−${powerText(power)}`]);
    }
    bar.tickvals = ticks.map(([place]) => place);
    bar.ticktext = ticks.map(([, text]) => text);
  } else if (map.log) {
    const step = Math.ceil((high - low) / 6);
    const powers = [];
    for (let power = Math.ceil(low); power <= high; power += step) powers.push(power);
    const few = powers.length < 2;
    bar.tickvals = few ? [low, high] : powers;
    bar.ticktext = bar.tickvals.map((power) =>
      few ? (10 ** power).toPrecision(2) : powerText(power));
  }
  return bar;
}

/** One trace for each level that the data cross; negative levels are dashed. */
function contourTraces(map, shown) {
  const rows = map.contoured ? mapRows(map, map.contoured) : shown;
  const values = rows.flat().filter((value) => value !== null);
  return map.contours.flatMap((value) => {
    const level = map.log && !map.contoured ? Math.log10(value) : value;
    if (!values.some((v) => v > level) || !values.some((v) => v <= level)) return [];
    return {
      type: "contour",
      x: map.xs,
      y: map.ys,
      z: rows,
      autocontour: false,
      contours: {coloring: "none", start: level, end: level, size: 1},
      line: {color: INK, width: 0.9, dash: value < 0 ? "3px,2px" : "solid", smoothing: 0},
      showlegend: false,
      showscale: false,
      hoverinfo: "skip",
    };
  });
}

/** Diagonal lines behind the map, which show where it has no value. */
function hatching(aspect) {
  let path = "";
  for (let start = -aspect; start < 1; start += 1 / 36) {
    const [x0, x1] = [Math.max(start, 0), Math.min(start + aspect, 1)];
    path += `M${x0.toFixed(4)},${((x0 - start) / aspect).toFixed(4)}`;
    path += `L${x1.toFixed(4)},${((x1 - start) / aspect).toFixed(4)}`;
  }
  const line = {color: "#8a8f98", width: 0.8};
  return {type: "path", path, xref: "x domain", yref: "y domain", layer: "below", line};
}

/** The colours' values and their range, and what a hover says of each cell. */
function shading(map, rows) {
  const each = (change) => rows.map((row) => row.map((v) => (v === null ? null : change(v))));
  if (map.signs) {
    const decades = (v) => Math.sign(v) * Math.max(Math.log10(Math.abs(v) / map.range[0]), 0);
    const end = decades(map.range[1]);
    return {z: each(decades), range: [-end, end], factor: "", customdata: rows, digits: 4};
  }
  if (map.log) {
    const range = map.range.map(Math.log10);
    return {z: rows, range, factor: "", customdata: each((v) => 10 ** v), digits: 4};
  }
  const power = commonPower(map);
  const scaled = (value) => value / 10 ** power;
  // A hover resolves a thousandth of the colour bar.
  const [low, high] = map.range;
  const shared = Math.ceil(Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)));
  return {
    z: each(scaled),
    range: map.range.map(scaled),
    factor: power === 0 ? "" : `  ×${powerText(power)}`,
    customdata: rows,
    digits: Math.min(4 + Math.max(shared, 0), 16),
  };
}

function mapExtent(figure) {
  const edges = [cellEdges(figure.map.xs, figure.x.log), cellEdges(figure.map.ys, figure.y.log)];
  const [x, y] = [figure.x, figure.y].map((axis, n) => axis.range ?? [edges[n][0], edges[n].at(-1)]);
  const metric = figure.map.equalAxes && !figure.x.log && !figure.y.log;
  const shape = metric ? (y[1] - y[0]) / (x[1] - x[0]) : 0.8;
  const aspect = Math.min(Math.max(shape, 1 / SLENDEREST), SLENDEREST);
  return {edges, ranges: [x, y], aspect, stretched: aspect !== shape, metric};
}

/** Whether the figure needs a row of the page to itself. */
function isWide(figure) {
  return Boolean(figure.map) && mapExtent(figure).aspect < 0.32;
}

/** Adds the map to the plot, and returns what its reader must be told of it. */
function addMap(figure, plot) {
  const {map} = figure;
  const rows = mapRows(map, map.values);
  const {z, range, factor, customdata, digits} = shading(map, rows);
  const {edges: [x, y], ranges, aspect, stretched, metric} = mapExtent(figure);
  const bare = {showgrid: false, zeroline: false, constrain: "domain"};
  plot.layout.xaxis = {...axisLayout(figure.x, ranges[0]), ...bare, constraintoward: "right"};
  plot.layout.yaxis = {...axisLayout(figure.y, ranges[1]), ...bare, constraintoward: "top"};
  if (metric && !stretched) plot.layout.yaxis.scaleanchor = "x";
  const uniform = rows.every((row) => row.every((value) => value === rows[0][0] && value !== null));
  const sequential = map.grey ? GREYS : "Viridis";
  plot.data.unshift({
    type: "heatmap",
    x,
    y,
    z,
    customdata,
    zmin: range[0],
    zmax: range[1],
    colorscale: map.diverging || map.signs ? divergingScale(range) : sequential,
    colorbar: colourBar(map, range, factor),
    hoverongaps: false,
    hovertemplate: `%{x:.5~g}, %{y:.5~g}: %{customdata:.${digits}g}<extra></extra>`,
  }, ...contourTraces(map, rows));
  if (rows.some((row) => row.includes(null))) plot.layout.shapes = [hatching(aspect)];

  const notes = [];
  if (uniform && !map.log) notes.push(`Uniform at ${Number(rows[0][0].toPrecision(7))}.`);
  if (stretched) notes.push("Not to scale.");
  if (map.nodes[0] * map.nodes[1] > map.xs.length * map.ys.length) {
    notes.push(`${map.nodes.join(" × ")} nodes, shown by the extremes of ` +
               `${map.xs.length} × ${map.ys.length} blocks.`);
  }
  return notes.join(" ");
}

/** The width and height of a map's area, with room for its colour bar and its labels. */
function mapArea(figure, width) {
  const {aspect} = mapExtent(figure);
  const height = Math.min(width * aspect, aspect > 2 ? 720 : 560);
  return [Math.max(height / aspect, 60), Math.max(height, 110)];
}

/** The lines that a legend of these names takes at this width. */
function legendLines(names, width) {
  const entry = 48 + 6 * Math.max(0, ...names.map((name) => name.length));
  const total = names.reduce((sum, name) => sum + 48 + 6 * name.length, 0);
  if (total <= width) return Math.min(names.length, 1);
  return Math.ceil(names.length / Math.max(Math.floor(width / entry), 1));
}

/** With `dated`, the title also gives the figure's time, which a page has in its captions. */
function plotOf(figure, panelWidth, dated = false) {
  const room = Math.max(panelWidth, 260);
  const plot = {
    data: figure.series.map((_, n) => seriesTrace(figure, n)),
    layout: {
      xaxis: axisLayout(figure.x, figure.x.range),
      yaxis: axisLayout(figure.y, figure.y.range),
    },
  };
  const note = figure.map ? addMap(figure, plot) : "";
  const above = figure.x.wavenumber ? 44 : 0;
  if (above) addWavelengths(figure, plot);
  const margin = {l: 60, r: figure.map ? 96 : 14, b: 46};
  const free = room - margin.l - margin.r;
  const [areaWidth, areaHeight] =
    figure.map ? mapArea(figure, free) : [free, Math.min(Math.max(0.68 * free, 200), 320)];
  const width = Math.min(Math.max(areaWidth + margin.l + margin.r, 300), room);
  margin.l += (width - areaWidth - margin.l - margin.r) / 2;
  margin.r = width - areaWidth - margin.l;
  const heading = dated && figure.when ? `${figure.title} (${figure.when})` : figure.title;
  const small = (line) => `<span style="font-size:11px">${plain(line)}</span>`;
  const title = [...wrap(heading, (width - 50) / 7.2).map(plain),
                 ...wrap(note, (width - 50) / 6).map(small)];
  const names = figure.series.map((series) => series.name).filter(Boolean);
  margin.t = 14 + 17 * title.length + above;
  margin.b += 20 * legendLines(names, areaWidth) + (names.length ? 12 : 0);
  Object.assign(plot.layout, {
    width: Math.round(width),
    height: Math.round(areaHeight + margin.t + margin.b),
    margin,
    font: {family: FONT, size: 12, color: INK},
    hovermode: "closest",
    showlegend: names.length > 0,
    legend: {
      orientation: "h",
      traceorder: "normal",
      x: 0,
      y: -46 / areaHeight,
      yanchor: "top",
      font: {size: 11},
    },
    // An annotation, unlike plotly's title, sits on the plot area whatever its number of lines.
    annotations: title.length === 0 ? [] : [{
      text: title.join("<br>"),
      font: {size: 13},
      showarrow: false,
      xref: "paper",
      yref: "paper",
      x: 0.5,
      y: 1,
      xanchor: "center",
      yanchor: "bottom",
      yshift: 3 + above,
    }],
  });
  return plot;
}
