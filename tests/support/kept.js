// Runs before the page's scripts, so that a test can watch and spoil what one visit keeps for the next.

// The offline copy answers before any of Playwright's routes could, so the messages to workers are used instead.
window.steps = [];
window.beforeStep = () => {};
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = async function (message, transfer) {
  window.steps.push(message.step);
  await window.beforeStep(message);
  post.call(this, message, transfer);
};

const openCache = () => caches.open(`rfexposure-kept ${new URL(".", location)}`);

window.kept = {
  /** Waits for an entry whose text holds these words, and gives its size. */
  async size(name, words = "") {
    for (const end = Date.now() + 60_000; Date.now() < end; ) {
      const content = await (await caches.match(`kept/${name}`))?.blob();
      if (content && (!words || (await content.text()).includes(words))) return content.size;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error(`The ${name} was never kept.`);
  },

  /** One letter for each byte. */
  async text(name) {
    return new TextDecoder("latin1").decode(await (await caches.match(`kept/${name}`)).arrayBuffer());
  },

  async alter(name, change) {
    const response = await caches.match(`kept/${name}`);
    const [bytes, headers] = [new Uint8Array(await response.arrayBuffer()), new Headers(response.headers)];
    change({ bytes, headers });
    await (await openCache()).put(`kept/${name}`, new Response(bytes, { headers }));
  },

  async remove(name) {
    await (await openCache()).delete(`kept/${name}`);
  },

  /** Gives a function that puts the storage back as it is now. */
  async copy() {
    const [cache, devices] = [await openCache(), { ...localStorage }];
    const entries = await Promise.all((await cache.keys()).map(async (key) => [key, await cache.match(key)]));
    return async () => {
      localStorage.clear();
      Object.assign(localStorage, devices);
      for (const [key, response] of entries) await cache.put(key, response);
    };
  },
};
