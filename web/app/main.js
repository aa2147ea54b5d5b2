import { startApp } from "./start.js";

startApp();
