// A notice at the foot of the page while a kernel loads. A console has no status bar to use.

import { words } from './site.js';

const STYLE = `
  position: fixed; z-index: 10000; bottom: 32px; left: 50%; transform: translateX(-50%);
  width: min(22em, 80vw); padding: 8px 14px; border-radius: 6px; pointer-events: none;
  font: var(--jp-ui-font-size1) var(--jp-ui-font-family); color: var(--jp-ui-font-color0);
  background: var(--jp-layout-color1); box-shadow: var(--jp-elevation-z6);`;

export function progressBar() {
  const notice = document.createElement('div');
  const text = notice.appendChild(document.createElement('div'));
  const bar = notice.appendChild(document.createElement('progress'));
  notice.className = 'minikernels-progress';
  notice.setAttribute('role', 'status');
  notice.style.cssText = STYLE;
  text.textContent = bar.ariaLabel = words.downloading;
  bar.style.width = '100%';
  bar.value = 0;
  document.body.append(notice);
  return {
    show(share) {
      bar.value = share;
      if (share < 1) return;
      text.textContent = bar.ariaLabel = words.starting;
      bar.removeAttribute('value');
    },
    remove: () => notice.remove()
  };
}
