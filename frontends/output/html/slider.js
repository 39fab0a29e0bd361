// Shows the frame that the slider of a report's picture is on. A frame has a letter for each LED,
// which stands for its opacity in 63 steps.
'use strict';

document.documentElement.classList.add('scripted');

document.addEventListener('input', (event) => {
  const slider = /** @type {HTMLInputElement} */ (event.target);
  const figure = slider.closest('[data-frames]');
  if (figure instanceof HTMLElement) {
    /** @type {{caption: string, levels: string}} */
    const frame = JSON.parse(figure.dataset.frames || '[]')[slider.valueAsNumber];
    /** @type {HTMLElement} */ (figure.querySelector('figcaption')).textContent = frame.caption;
    slider.setAttribute('aria-valuetext', frame.caption);
    figure.querySelectorAll('.lit > *').forEach((led, index) => {
      led.setAttribute('opacity', String((frame.levels.charCodeAt(index) - 63) / 63));
    });
  }
});
