import { Python } from "../runtime/python.js";

new Python().start();
