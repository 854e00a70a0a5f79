export { spanOf } from "../../../reply/figures.js";
