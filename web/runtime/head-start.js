// The build puts this ahead of the page's own script, so that Python boots while the page's modules load.

import { headStart } from "./python.js";

// A frame may be out of view, and decides for itself when to start.
if (window.self === window.top) headStart();
