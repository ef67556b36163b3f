import { isTrue, textOf, xOf } from "../datum.js";
import { offerChoices, showDialog } from "../menus.js";
import { tell } from "../messages.js";
import { type Commands, named, textOr, traced } from "./command.js";

export const talkCommands: Commands = traced({
  message(self, id, written, category) {
    const text = textOf(written);
    if (text !== undefined) tell(self.world.character(id), text, textOr(category), { sender: self });
  },
  say: named((self, written, category = "") => {
    const { locale, tick } = self.world;
    self.speech = { text: locale.resolve(written, { self, sender: self }), category: textOr(category), tick };
  }),
  multiple_choice(self, id, prompt, attribute) {
    const player = self.world.character(id);
    if (player) offerChoices(self, player, textOr(prompt), textOr(attribute));
  },
  dialog(self, id, node) {
    const other = self.world.character(id);
    // Later versions of Eldiron have the player call this, to hear the other's dialog.
    if (other && self.data.get("dialog") === undefined) showDialog(other, self, textOr(node));
    else if (other) showDialog(self, other, textOr(node));
  },
  play_audio: named((self, name, bus = "", gain = 1, looping = false) =>
    self.world.audio.play(name, textOr(bus) || "sfx", xOf(gain), isTrue(looping)),
  ),
  clear_audio: (self, bus) => self.world.audio.clear(textOr(bus)),
  set_audio_bus_volume: named((self, bus, volume = 1) => self.world.audio.setVolume(bus, xOf(volume))),
});
