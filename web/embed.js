// The <rf-exposure> element, which frames the checker. docs/embedding.md is its manual.
// It is a classic script, since a module from another origin would need CORS headers on the host.

(() => {
  if (customElements.get("rf-exposure")) return;
  const script = document.currentScript;
  if (!(script instanceof HTMLScriptElement)) {
    throw new Error('Load embed.js with a plain <script src="…">, not as a module.');
  }
  const checkerUrl = new URL("index.html", script.src);
  const ANSWER_LIMIT_MS = 10_000;

  // Unlike a <style> element, a constructed sheet needs nothing from the host's security policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { display: block; margin-block: 1em; }
    :host([hidden]), [hidden] { display: none; }
    iframe { width: 100%; height: 30rem; border: 0; border-radius: 8px; vertical-align: top; }
    :host([view="summary"]) iframe { height: 15rem; }
    p { margin: 0; padding: 0.75em 1em; border: 1px solid; border-radius: 8px; }
  `);

  const pixel = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

  /**
   * Documentation themes each mark dark mode their own way, but all of them make the text light.
   * @param {Element} element
   */
  function hasLightText(element) {
    if (!pixel) return matchMedia("(prefers-color-scheme: dark)").matches;
    pixel.clearRect(0, 0, 1, 1);
    pixel.fillStyle = getComputedStyle(element).color;
    pixel.fillRect(0, 0, 1, 1);
    const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
    return 0.299 * red + 0.587 * green + 0.114 * blue > 140;
  }

  class RfExposure extends HTMLElement {
    static observedAttributes = ["device", "src", "readonly", "theme", "view"];

    #frame = document.createElement("iframe");
    #failure = document.createElement("p");
    #listening = new AbortController();
    #inView = false;
    #ready = false;
    /** Until the frame reports no result, any that arrives is the last device's. */
    #replacing = false;
    #answerTimer = 0;
    #requests = 0;
    /** @type {unknown} */
    #result = null;

    constructor() {
      super();
      this.#failure.hidden = true;
      this.#failure.setAttribute("role", "alert");
      this.#frame.addEventListener("load", () => this.#expectAnswer());
      const root = this.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [sheet];
      root.append(this.#failure, this.#frame);
    }

    /** The result for the inputs now shown, or null. */
    get result() {
      return this.#result;
    }

    connectedCallback() {
      this.#listening = new AbortController();
      const { signal } = this.#listening;
      this.#frame.title = this.title || "RF exposure checker";
      window.addEventListener("message", (event) => this.#receive(event), { signal });

      const sendTheme = () => this.#sendTheme();
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", sendTheme, { signal });
      document.addEventListener("transitionend", sendTheme, { signal });
      const themes = new MutationObserver(sendTheme);
      for (const node of [document.documentElement, document.body]) {
        if (node) themes.observe(node, { attributes: true });
      }

      const view = new IntersectionObserver((entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        view.disconnect();
        this.#inView = true;
        this.#load();
      });
      view.observe(this);
      signal.addEventListener("abort", () => {
        themes.disconnect();
        view.disconnect();
      });
    }

    disconnectedCallback() {
      this.#listening.abort();
      clearTimeout(this.#answerTimer);
      this.#frame.removeAttribute("src");
      this.#inView = false;
      this.#ready = false;
      this.#result = null;
    }

    /**
     * @param {string} name
     * @param {string | null} before
     * @param {string | null} now
     */
    attributeChangedCallback(name, before, now) {
      if (before === now) return;
      if (name === "theme") this.#sendTheme();
      else if (name === "readonly" || name === "view") this.#load();
      else this.#sendDevice();
    }

    get #theme() {
      const chosen = this.getAttribute("theme");
      if (chosen === "light" || chosen === "dark") return chosen;
      return hasLightText(this) ? "dark" : "light";
    }

    #load() {
      if (!this.#inView) return;
      this.#ready = false;
      this.#withdrawResult();
      const readOnly = this.hasAttribute("readonly") ? "&readonly" : "";
      const view = this.getAttribute("view") === "summary" ? "&view=summary" : "";
      this.#frame.src = `${checkerUrl}?embed${readOnly}${view}&theme=${this.#theme}`;
    }

    /** A frame gives no sign of a missing or blocked page, other than its silence. */
    #expectAnswer() {
      clearTimeout(this.#answerTimer);
      if (!this.#inView || this.#ready) return;
      const fail = () => this.#fail(`The RF exposure checker did not load from ${checkerUrl}.`);
      this.#answerTimer = window.setTimeout(fail, ANSWER_LIMIT_MS);
    }

    /** @param {MessageEvent} event */
    #receive({ source, origin, data }) {
      if (!source || source !== this.#frame.contentWindow || origin !== checkerUrl.origin) return;
      if (data?.type === "rfexposure:ready") {
        clearTimeout(this.#answerTimer);
        this.#ready = true;
        this.#sendTheme();
        this.#sendDevice();
      } else if (data?.type === "rfexposure:height") {
        this.#frame.style.height = `${Number(data.height_px)}px`;
      } else if (data?.type === "rfexposure:result" && !this.#frame.hidden) {
        if (this.#replacing && data.result) return;
        this.#replacing = false;
        this.#result = data.result;
        this.#emit("result", { device: data.device, result: data.result });
      } else if (data?.type === "rfexposure:error") {
        this.#emit("error", { message: data.message });
      }
    }

    #sendTheme() {
      if (this.#ready) this.#send({ type: "rfexposure:theme", theme: this.#theme });
    }

    async #sendDevice() {
      if (!this.#ready) return;
      const request = ++this.#requests;
      const [text, src] = [this.getAttribute("device"), this.getAttribute("src")];
      this.#withdrawResult();
      this.#failure.hidden = true;
      this.#frame.hidden = false;
      this.#replacing = true;
      // Null empties the form, so that the last device's verdict is not on show while a file is fetched.
      this.#send({ type: "rfexposure:device", device: text });
      if (text !== null || src === null) return;
      try {
        // Fetched here, not in the frame, so that the file may be private to the host's site.
        const response = await fetch(src);
        if (!response.ok) throw new Error(`HTTP ${response.status}`);
        const device = new Uint8Array(await response.arrayBuffer());
        if (request === this.#requests) this.#send({ type: "rfexposure:device", device });
      } catch (error) {
        const cause = error instanceof Error ? error.message : error;
        if (request === this.#requests) this.#fail(`The device ${src} could not be fetched (${cause}).`);
      }
    }

    #withdrawResult() {
      if (this.#result === null) return;
      this.#result = null;
      this.#emit("result", { device: null, result: null });
    }

    /** @param {string} message shown in place of the frame, which may hold another device's verdict */
    #fail(message) {
      this.#withdrawResult();
      this.#failure.textContent = message;
      this.#failure.hidden = false;
      this.#frame.hidden = true;
      this.#emit("error", { message });
    }

    /** @param {object} message */
    #send(message) {
      this.#frame.contentWindow?.postMessage(message, checkerUrl.origin);
    }

    /**
     * @param {string} type
     * @param {object} detail
     */
    #emit(type, detail) {
      this.dispatchEvent(new CustomEvent(`rfexposure-${type}`, { detail, bubbles: true, composed: true }));
    }
  }

  customElements.define("rf-exposure", RfExposure);
})();
