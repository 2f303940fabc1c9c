// Unpacks plotly.js and draws each panel. A panel gets data-drawn once it shows its data, and the
// body gets data-ready when all are done.

async function loadPlotly() {
  const packed = document.getElementById("plotly");
  const bytes = new Blob([decodeBase64(packed.textContent)]).stream();
  const script = document.createElement("script");
  script.textContent = await new Response(bytes.pipeThrough(new DecompressionStream("gzip"))).text();
  document.head.append(script);
  script.remove();
  packed.remove();
}

function toolbar(figures) {
  const save = {name: "Save as SVG", icon: Plotly.Icons.camera, click: (p) => savePanel(p, figures)};
  // A newer plotly's own button goes back to the zoom with which the panel was last drawn.
  const reset = {name: "Reset axes", attr: "zoom", val: "reset", icon: Plotly.Icons.home,
                 click: (p) => showWhole(p, figures)};
  return {displaylogo: false, modeBarButtons: [[save, "zoom2d", "pan2d", reset]]};
}

function showWhole(panel, figures) {
  const plot = plotOf(figures[panel.dataset.figure], panel.clientWidth);
  panel.zoom = {};
  keepView(panel, plot);
  return Plotly.react(panel, plot.data, plot.layout, toolbar(figures));
}

/** Gives a new plot the zoom and the hidden curves that the reader has chosen in the panel. */
function keepView(panel, plot) {
  for (const [axis, range] of Object.entries(panel.zoom ?? {})) plot.layout[axis].range = [...range];
  if (panel.data?.length !== plot.data.length) return;
  plot.data.forEach((trace, n) => (trace.visible = panel.data[n].visible));
}

function watchZoom(panel, figures) {
  panel.zoom = {};
  panel.on("plotly_relayout", () => {
    const home = plotOf(figures[panel.dataset.figure], panel.clientWidth).layout;
    for (const axis of ["xaxis", "yaxis"]) {
      const {range, autorange} = panel.layout[axis];
      const near = (end, n) => Math.abs(end - range[n]) < 1e-6 * Math.abs(range[1] - range[0]);
      if (autorange || home[axis].range?.every(near)) delete panel.zoom[axis];
      else panel.zoom[axis] = [...range];
    }
  });
}

/** Gives each panel its size at once, so that the page does not jump while it is drawn. */
function layOut(figures, within) {
  const panels = [...within.querySelectorAll(".panel")];
  const figureOf = (panel) => figures[panel.dataset.figure];
  for (const panel of panels) panel.toggleAttribute("data-wide", isWide(figureOf(panel)));
  const widths = panels.map((panel) => panel.clientWidth);
  const plots = panels.map((panel, n) => plotOf(figureOf(panel), widths[n]));
  panels.forEach((panel, n) => (panel.style.minHeight = `${plots[n].layout.height}px`));
  return {panels, plots};
}

async function drawPanels(figures, {panels, plots}) {
  // A long page takes a while, so the panel nearest to what the reader sees is always next.
  const tops = panels.map((panel) => panel.getBoundingClientRect().top + window.scrollY);
  const distance = (n) => Math.abs(tops[n] - window.scrollY);
  for (const waiting = [...panels.keys()]; waiting.length > 0;) {
    const n = waiting.sort((a, b) => distance(a) - distance(b)).shift();
    const panel = panels[n];
    keepView(panel, plots[n]);
    await Plotly.react(panel, plots[n].data, plots[n].layout, toolbar(figures));
    if (!panel.zoom) watchZoom(panel, figures);
    if (panel.querySelector(".hm image, .scatterlayer .js-line, .scatterlayer .point")) {
      panel.dataset.drawn = "true";
    }
    await new Promise((resolve) => setTimeout(resolve));
  }
}

async function start() {
  const data = document.getElementById("figures");
  const figures = JSON.parse(data.textContent);
  data.remove();
  const whole = layOut(figures, document);
  // The browser looked for a link's section before the figures above it had their room.
  if (location.hash) document.getElementById(location.hash.slice(1))?.scrollIntoView();
  await loadPlotly();
  const redraw = (within) => drawPanels(figures, layOut(figures, within));
  let drawing = drawPanels(figures, whole);
  for (const slider of document.querySelectorAll(".slider input")) {
    const group = slider.closest("figure");
    const panels = [...group.querySelectorAll(".panel")];
    const first = panels[0].dataset.figure - slider.max * panels.length;
    slider.value = slider.max;
    slider.addEventListener("input", () => {
      const slide = Number(slider.value);
      group.querySelectorAll(".slider span").forEach((label, n) => (label.hidden = n !== slide));
      panels.forEach((panel, n) => (panel.dataset.figure = first + slide * panels.length + n));
      drawing = drawing.then(() => slide === Number(slider.value) && redraw(group));
    });
  }
  await drawing;
  document.body.dataset.ready = "true";

  let width = document.body.clientWidth;
  window.addEventListener("resize", () => {
    drawing = drawing.then(() => {
      if (width === document.body.clientWidth) return undefined;
      width = document.body.clientWidth;
      return redraw(document);
    });
  });
}

start();
