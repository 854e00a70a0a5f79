import { BlockList, isIPv4 } from "node:net";

export type Variables = Record<string, string | undefined>;

function isInSubnet(host: string, entry: string): boolean {
  const [, network = "", bits] = /^(.+)\/([12]?\d|3[0-2])$/.exec(entry) ?? [];
  if (!isIPv4(host) || !isIPv4(network)) return false;
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits));
  return subnet.check(host);
}

/** An entry of NO_PROXY is `*`, a subnet, or a host with all below it, and perhaps a port. */
function isExempt({ hostname, port }: URL, defaultPort: string, exemptions: string): boolean {
  return exemptions
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      const [, host = `[${entry}]`, onlyPort] = /^\*?\.?([^:]+|\[.+\])(?::(\d+))?$/.exec(entry) ?? [];
      const isHost = `.${hostname}`.endsWith(`.${host}`);
      return (
        entry === "*" ||
        isInSubnet(hostname, entry) ||
        (isHost && (onlyPort === undefined || onlyPort === (port || defaultPort)))
      );
    });
}

/** The proxy that HTTPS_PROXY, HTTP_PROXY and NO_PROXY name for an address. As in curl, lower case goes first. */
export function proxyFor(address: string | URL, env: Variables = process.env): string | undefined {
  const url = new URL(address);
  const setting = (name: string): string => (env[name] || env[name.toUpperCase()] || "").trim();
  const isEncrypted = url.protocol === "https:" || url.protocol === "wss:";
  const proxy = setting(isEncrypted ? "https_proxy" : "http_proxy");
  if (proxy === "" || isExempt(url, isEncrypted ? "443" : "80", setting("no_proxy"))) return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}
