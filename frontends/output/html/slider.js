// Shows the slider of a report's picture, and the frame that it is on. A frame has a letter for each
// LED, which stands for its opacity in 63 steps.
'use strict';

/** @param {HTMLElement} figure */
function animate(figure) {
  const slider = /** @type {HTMLInputElement} */ (figure.querySelector('input'));
  const caption = /** @type {HTMLElement} */ (figure.querySelector('figcaption'));
  const leds = figure.querySelectorAll('.lit > *');
  /** @type {{caption: string, levels: string}[]} */
  const frames = JSON.parse(figure.dataset.frames || '[]');
  slider.hidden = false;
  slider.addEventListener('input', () => {
    const frame = frames[slider.valueAsNumber];
    caption.textContent = frame.caption;
    slider.setAttribute('aria-valuetext', frame.caption);
    leds.forEach((led, index) => led.setAttribute('opacity', String((frame.levels.charCodeAt(index) - 63) / 63)));
  });
}

document.querySelectorAll('figure[data-frames]').forEach((figure) => animate(/** @type {HTMLElement} */ (figure)));
