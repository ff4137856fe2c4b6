// Makes the close-ups and the sliders from the whole images, so that each is embedded only once.

function cut(image, [x, y, width, height]) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.className = image.alt;
  canvas.getContext("2d").drawImage(image, -x, -y);
  return canvas;
}

function fillCloseup(closeup, images) {
  const view = JSON.parse(closeup.dataset.view);
  if (view[2] === images[0].naturalWidth && view[3] === images[0].naturalHeight) return;
  for (const image of images) {
    const figure = document.createElement("figure");
    figure.innerHTML = `<figcaption>${image.alt}</figcaption><div class="frame sharp"></div>`;
    figure.lastChild.style.setProperty("--shape", view[2] / view[3]);
    figure.lastChild.append(cut(image, view));
    closeup.querySelector(".images").append(figure);
  }
  closeup.hidden = false;
}

function makeSlider([actual, expected, difference]) {
  const slider = document.querySelector("template").content.firstElementChild.cloneNode(true);
  const frame = slider.querySelector(".frame");
  // The difference is as large as both of the others.
  const whole = [0, 0, difference.naturalWidth, difference.naturalHeight];
  const boxes = [...difference.parentNode.querySelectorAll(".box")];
  frame.className = difference.parentNode.className;
  frame.style.setProperty("--shape", whole[2] / whole[3]);
  frame.prepend(cut(expected, whole), cut(actual, whole), ...boxes.map(box => box.cloneNode(true)));
  slider.addEventListener("input", ({ target }) => {
    slider.style.setProperty("--split", `${target.value}%`);
  });
  return slider;
}

addEventListener("load", () => {
  for (const section of document.querySelectorAll("section")) {
    const images = [...section.querySelectorAll("img")];
    section.querySelectorAll(".closeup").forEach(closeup => fillCloseup(closeup, images));
    if (images.length === 3) section.append(makeSlider(images));
  }
});
