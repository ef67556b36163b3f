import { toInt } from "../convert.js";
import { FRAMES_PER_SECOND } from "../game/state.js";
import { truthy, type Value } from "../values.js";

function partsOf(duration: Value): { sign: string; hours: number; minutes: number; seconds: number; frames: number } {
  const total = Math.abs(toInt(duration));
  const seconds = Math.floor(total / FRAMES_PER_SECOND);
  return {
    sign: toInt(duration) < 0 ? "-" : "",
    hours: Math.floor(seconds / 3600),
    minutes: Math.floor(seconds / 60) % 60,
    seconds: seconds % 60,
    frames: total % FRAMES_PER_SECOND,
  };
}

function twoDigits(count: number): string {
  return String(count).padStart(2, "0");
}

export const time = {
  FormatCasual(duration: Value, precise: Value = false): string {
    const { sign, hours, minutes, seconds, frames } = partsOf(duration);
    const larger = hours > 0 ? `${hours}h ${minutes}m ` : minutes > 0 ? `${minutes}m ` : "";
    return `${sign}${larger}${seconds}s${truthy(precise) ? ` ${frames}f` : ""}`;
  },
  FormatDigital(duration: Value, precise: Value = false): string {
    const { sign, hours, minutes, seconds, frames } = partsOf(duration);
    const larger = hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes;
    const hundredths = truthy(precise) ? `.${twoDigits(Math.floor((frames * 100) / FRAMES_PER_SECOND))}` : "";
    return `${sign}${larger}:${twoDigits(seconds)}${hundredths}`;
  },
};
