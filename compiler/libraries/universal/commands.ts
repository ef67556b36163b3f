import type { Declarer } from "../signature.js";

/** Each command's arguments, where they are known, and its help. */
const COMMANDS: Readonly<Record<string, readonly [params: string, help: string]>> = {
  msg: ["player text", "Writes to one player. This is a script's output."],
  say: ["text", "Writes to everyone."],
  alert: ["player text", "Shows a player an alert."],
  notify: ["player text", "Shows a player a notice, written as `headline|subtext`."],
  notifylarge: ["player text", "Like `*notify`, but larger."],
  notifyall: ["text", "Shows everyone a notice."],
  setmainmsg: ["player text", "Sets a player's main message. A comma follows the name."],
  setmainscore: ["player score most mode text", "Sets a player's score display. Commas part the arguments."],
  event: ["player name", "Runs a `Custom` event for a player, until it ends or first sleeps."],
  eventallonline: ["name", "Runs a `Custom` event for each online player."],
  eao: ["name", "Short for `*eventallonline`."],
  killtimer: ["id", "Cancels a timer."],
  reloadscript: ["", "Asks the server to load its script again."],
  scriptedoption: ["number label", "Adds a menu entry that raises `MenuOption`. A comma parts the arguments."],
  cutscene: ["player file", "Plays a cutscene."],
  activatescreen: ["player number", "Opens one of the game's own screens."],
  grantcash: ["player denari", "Gives a player cash, or takes some."],
  grantitem: ["player amount item", "Gives a player items, whatever their capacity."],
  grantskill: ["player skill", "Gives a player a skill."],
  grantkudos: ["player amount", "Gives a player kudos."],
  resetpos: ["player", "Sends a player back to the start."],
  setposworld: ["player x y", "Moves a player to a place in the world."],
  effect: ["player number", "Plays an effect for a player."],
  playereffect: ["...args", "Plays an effect on a player."],
  crowspawn: ["player x y", "Launches a player's robocrow."],
  crowlives: ["player lives", "Sets the lives of a player's robocrow."],
  lockweapons: ["player", "Keeps a player from using weapons."],
  setplayerlistscore: ["...args", "Sets a score in the list of players."],
  incplayerlistscore: ["...args", "Raises a score in the list of players."],
  addtree: ["type x y", "Plants a tree. Commas part the arguments."],
  addbackgroundmodel: ["...args", "Adds scenery."],
  addbuilding: ["...args", "Adds a building."],
  addbuildingtoworld: ["...args", "Adds a building at a place in the world."],
  addbuildzone: ["...args", "Adds a zone for building."],
  addemployee: ["...args", "Gives a building an employee."],
  addeffect: ["...args", "Adds an effect at a place."],
  addeffectall: ["...args", "Adds an effect that everyone sees."],
  addspreadeffect: ["...args", "Adds an effect over an area."],
  addspreadeffectall: ["...args", "Adds an effect over an area, which everyone sees."],
  setbuyprice: ["building item price", "Sets what a building pays for an item."],
  setitemuse: ["...args", "Sets what using an item does."],
};

export function declareCommands({ command }: Declarer): void {
  for (const [name, [params, help]] of Object.entries(COMMANDS)) {
    command(name, {
      params: Object.fromEntries(
        params
          .split(" ")
          .filter(Boolean)
          .map((label) => [label, "string"]),
      ),
      help,
    });
  }
}
