import { channelsOf, fromChannels, parseColor, solid, toHex, WHITE } from "../../core/color.js";
import type { Host } from "../../core/host.js";
import { toFloat, toInt, toText } from "../convert.js";
import type { Callable, Value } from "../values.js";

export function colorNatives(host: Host): Record<"FromRGB" | "ToRGB" | "Lerp" | "Random", Callable> {
  const channels = (color: Value): [number, number, number] =>
    channelsOf(solid(parseColor(toText(color)) ?? WHITE, host.tick));
  return {
    FromRGB: (red, green, blue) => toHex(fromChannels(toInt(red), toInt(green), toInt(blue))),
    ToRGB: channels,
    Lerp(a, b, t) {
      const [from, to, share] = [channels(a), channels(b), Math.min(1, Math.max(0, toFloat(t)))];
      const mix = (channel: 0 | 1 | 2): number => from[channel] + (to[channel] - from[channel]) * share;
      return toHex(fromChannels(mix(0), mix(1), mix(2)));
    },
    Random: () => toHex(Math.floor(host.random() * (WHITE + 1))),
  };
}
