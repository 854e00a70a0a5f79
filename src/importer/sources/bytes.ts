export * from "../../net/bytes.js";
