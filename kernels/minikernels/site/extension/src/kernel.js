// A kernel as JupyterLite sees it: a queue of requests in front of a runtime that may be replaced.

import { KernelMessage } from '@jupyterlab/services';
import { BaseKernel } from '@jupyterlite/services';

import { filesFor } from './files.js';
import { Runtime } from './runtime.js';
import { locale, site } from './site.js';

const PATIENCE_MILLISECONDS = 2000; // A second Stop sooner than this is only a double click.
const MAILBOX_MILLISECONDS = 10000; // Browsers end a service worker that holds a request for long.

export class Kernel extends BaseKernel {
  #post;
  #page;
  #runtime;
  #locale = locale;
  #queue = [];
  #job = null; // the request being served
  #untold = null; // a loss that no cell has shown yet

  constructor(options, page) {
    super(options);
    this.#post = options.sendMessage;
    this.#page = page;
    this.#runtime = new Runtime(this.name);
  }

  dispose() {
    this.#queue = [];
    this.#job?.question?.resolve({ stopped: true });
    super.dispose();
    this.#runtime.end('');
  }

  // This returns at once. Of requests that waited in JupyterLite's own queue, an error would drop
  // all, with no reply.
  async handleMessage(message) {
    if (message.header.msg_type === 'input_reply') {
      const question = this.#job?.question;
      if (question?.id === message.parent_header.msg_id) question.resolve(message.content);
    } else if (message.header.msg_type.endsWith('_request')) {
      this.#queue.push({ message });
      if (!this.#job) void this.#work();
    }
  }

  interrupt() {
    const job = this.#job;
    if (!job) return;
    if (job.question?.open) {
      job.question.resolve({ stopped: true });
    } else if (!job.stoppedAt) {
      job.stoppedAt = Date.now();
      URL.revokeObjectURL(job.alive);
      job.stop();
    } else if (Date.now() - job.stoppedAt > PATIENCE_MILLISECONDS) {
      this.#runtime.end(site.words[this.#locale].deaf);
    }
  }

  // For a worker that waits through the service worker.
  async answer() {
    await new Promise(resolve => setTimeout(resolve)); // Its question comes by another route.
    const job = this.#job;
    const later = new Promise(resolve => setTimeout(resolve, MAILBOX_MILLISECONDS, 'wait'));
    if (!job?.question) return job ? 'wait' : null;
    const answer = await Promise.race([job.question.answer, later]);
    if (answer !== 'wait') job.question = null;
    return answer;
  }

  async #work() {
    while ((this.#job = this.#queue.shift())) {
      const { message, aborted } = this.#job;
      const kind = message.header.msg_type;
      this.#send('iopub', 'status', { execution_state: 'busy' });
      const content = aborted ? { status: 'aborted' } : await this.#reply(kind, message.content);
      if (content.status === 'error' && isCell(message) && message.content.stop_on_error) {
        for (const job of this.#queue) job.aborted = isCell(job.message);
      }
      this.#send(message.channel, kind.replace('_request', '_reply'), content);
      this.#send('iopub', 'status', { execution_state: 'idle' });
    }
  }

  async #reply(kind, content) {
    if (kind === 'kernel_info_request') {
      return { status: 'ok', protocol_version: '5.3', ...this.#page.info[locale] };
    }
    const job = this.#job;
    const stopped = new Promise(resolve => (job.stop = resolve));
    job.alive = URL.createObjectURL(new Blob());
    try {
      if (this.#runtime.ended) this.#runtime = new Runtime(this.name);
      await Promise.race([this.#runtime.ready, stopped]);
      return job.stoppedAt ? this.#fail('interrupted') : await this.#run(kind, content);
    } catch (cause) {
      if (this.isDisposed || !this.#runtime.wasReady) return this.#fail('unloaded', cause.message);
      this.#runtime.end('');
      this.#runtime = new Runtime(this.name);
      this.#untold = isCell(job.message) ? null : cause.message;
      return this.#fail('lost', cause.message);
    } finally {
      URL.revokeObjectURL(job.alive);
    }
  }

  async #run(kind, content) {
    const { contents, mailbox } = this.#page;
    if (this.#untold !== null && isCell(this.#job.message)) {
      const text = `${this.#failure('lost', this.#untold).traceback.join('\n')}\n`;
      this.#send('iopub', 'stream', { name: 'stderr', text });
      this.#untold = null;
    }
    const request = {
      kind,
      content,
      alive: this.#job.alive,
      mailbox: mailbox(this.id),
      folder: this.location,
      files: await filesFor(contents, this.location, content.code ?? '')
    };
    const reply = await this.#runtime.serve(request, {
      publish: ({ kind, content }) => this.#send('iopub', kind, content),
      ask: ({ prompt }) => this.#ask(prompt)
    });
    this.#locale = reply.locale;
    return reply.content;
  }

  #ask(prompt) {
    const job = this.#job;
    const question = (job.question = { open: true });
    question.answer = new Promise(resolve => {
      question.resolve = answer => {
        question.open = false;
        resolve(answer);
      };
    });
    if (job.stoppedAt) question.resolve({ stopped: true });
    else question.id = this.#send('stdin', 'input_request', { prompt, password: false });
    return question.answer;
  }

  #failure(name, detail) {
    const failure = site.words[this.#locale][name];
    const traceback = failure.traceback.map(text => text.replace('{detail}', () => detail));
    return { ...failure, traceback };
  }

  #fail(name, detail) {
    const failure = this.#failure(name, detail);
    if (isCell(this.#job.message)) this.#send('iopub', 'error', failure);
    return { status: 'error', execution_count: null, ...failure };
  }

  #send(channel, msgType, content) {
    const parentHeader = this.#job.message.header;
    const { session } = parentHeader;
    const message = KernelMessage.createMessage({ channel, msgType, content, session, parentHeader });
    if (!this.isDisposed) this.#post(message);
    return message.header.msg_id;
  }
}

function isCell(message) {
  return message.header.msg_type === 'execute_request';
}
