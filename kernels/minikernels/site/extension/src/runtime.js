// The page's side of one worker, from its start to its end.

import { progressBar } from './progress.js';
import { address, locale, site } from './site.js';

export class Runtime {
  ended = false;
  wasReady = false;
  #worker = new Worker(address(site.worker));
  #bar = progressBar();
  #waiting; // the promise that the worker owes us, with what to do with its other messages

  constructor(name) {
    this.ready = new Promise((resolve, reject) => (this.#waiting = { resolve, reject }));
    this.ready.catch(() => {}); // The first cell reports it.
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = event => this.end(event.message ?? site.worker);
    const downloads = site.downloads.map(file => ({ ...file, url: address(file.url) }));
    const store = `minikernels ${address('')}`;
    this.#worker.postMessage({ start: { name, locale, downloads, store } });
  }

  serve(request, { publish, ask }) {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject, publish, ask };
      if (this.ended) reject(new Error(this.cause));
      else this.#worker.postMessage({ request });
    });
  }

  end(cause) {
    this.ended = true;
    this.cause = cause;
    this.#worker.terminate();
    this.#bar.remove();
    this.#waiting.reject(new Error(cause));
  }

  async #receive(data) {
    if (this.ended) return;
    if ('died' in data) this.end(data.died);
    else if ('progress' in data) this.#bar.show(data.progress);
    else if (data.publish) this.#waiting.publish(data.publish);
    else if (data.reply) this.#waiting.resolve(data.reply);
    else if (data.question) {
      this.#worker.postMessage({ answer: await this.#waiting.ask(data.question) });
    } else {
      this.wasReady = true;
      this.#bar.remove();
      this.#waiting.resolve();
    }
  }
}
