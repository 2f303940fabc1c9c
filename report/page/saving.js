// Saves a panel as SVG, under a name that no other figure of the page has.

function fileName(figures, index) {
  const nameOf = ({title, when}) =>
    `${document.title.slice(0, 60)} ${title} ${when}`.replace(/[^\p{L}\p{N}.+−]+/gu, "-")
      .replace(/^[-.]+|-$/g, "");
  const name = nameOf(figures[index]);
  const earlier = figures.slice(0, index).filter((other) => nameOf(other) === name).length;
  return `${name || "figure"}${earlier > 0 ? `-${earlier + 1}` : ""}.svg`;
}

/** What the panel shows, with its time, and with each cell of a map sharp. */
async function savedPicture(panel, figure) {
  const plot = plotOf(figure, panel.clientWidth, true);
  keepView(panel, plot);
  const render = async (scale) => {
    const [width, height] = [scale * plot.layout.width, scale * plot.layout.height];
    const url = await Plotly.toImage(plot, {format: "svg", width, height, imageDataOnly: true});
    return new DOMParser().parseFromString(url, "image/svg+xml");
  };
  const picture = await render(1);
  const image = picture.querySelector(".hm image");
  if (image) {
    // An older plotly draws a map with as many pixels as it covers, so they come from a larger copy.
    const cells = Math.max(figure.map.xs.length / image.getAttribute("width"),
                           figure.map.ys.length / image.getAttribute("height"));
    const fine = (await render(Math.min(Math.max(2 * cells, 3), 8))).querySelector(".hm image");
    image.setAttribute("xlink:href", fine.getAttribute("xlink:href"));
  }
  return new XMLSerializer().serializeToString(picture);
}

async function savePanel(panel, figures) {
  const index = Number(panel.dataset.figure);
  const link = document.createElement("a");
  const svg = await savedPicture(panel, figures[index]);
  link.href = URL.createObjectURL(new Blob([svg], {type: "image/svg+xml"}));
  link.download = fileName(figures, index);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
