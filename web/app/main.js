import { startEmbedded } from "./embed/embedding.js";
import { startApp } from "./start.js";

const query = new URLSearchParams(location.search);
// Any framed copy keeps away from the user's saved work, whether or not it asks for the compact layout.
if (query.has("embed") || window.parent !== window) startEmbedded(query);
else startApp();
