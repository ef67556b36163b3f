import { checkCollectionSize } from "../../core/meter.js";
import { within } from "./datum.js";

export interface Sound {
  readonly name: string;
  readonly gain: number;
  readonly looping: boolean;
}

const LOUDEST = 4;
/** Sounds have no length here, so a bus forgets its oldest instead. */
const MOST_SOUNDS = 16;

/** What each bus has been told to play. Nothing is heard. */
export class Audio {
  readonly buses = new Map<string, { volume: number; sounds: Sound[] }>();

  play(name: string, bus: string, gain: number, looping: boolean): void {
    const { sounds } = this.bus(bus);
    if (sounds.length === MOST_SOUNDS)
      sounds.splice(
        Math.max(
          0,
          sounds.findIndex((sound) => !sound.looping),
        ),
        1,
      );
    sounds.push({ name, gain: within(gain, 0, LOUDEST), looping });
  }

  /** An empty name clears every bus. */
  clear(name: string): void {
    for (const [key, bus] of this.buses) if (name === "" || name === key) bus.sounds = [];
  }

  setVolume(bus: string, volume: number): void {
    this.bus(bus).volume = within(volume, 0, LOUDEST);
  }

  private bus(name: string): { volume: number; sounds: Sound[] } {
    const bus = this.buses.get(name) ?? { volume: 1, sounds: [] };
    checkCollectionSize(this.buses.set(name, bus).size);
    return bus;
  }
}
