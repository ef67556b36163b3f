import { dropItems } from "../combat.js";
import { addItem, equip, itemClassNamed, itemsMatching, putOnGround, take } from "../items.js";
import { offerInventory } from "../menus.js";
import { type Commands, named, textOr, traced } from "./command.js";

export const inventoryCommands: Commands = {
  inventory_items: (self, filter) => itemsMatching(self, textOr(filter)).map(({ id }) => id),
  inventory_items_of: (self, owner, filter) =>
    itemsMatching(self.world.find(owner), textOr(filter)).map(({ id }) => id),
  ...traced({
    add_item: named((self, name) => {
      const template = self.kind === "character" ? itemClassNamed(self.world, name) : undefined;
      return (template && addItem(self, template)?.id) ?? -1;
    }, -1),
    take: (self, id) => self.kind === "character" && take(self, self.world.find(id)),
    drop(self, id) {
      const item = self.world.find(id);
      if (item?.holder === self) putOnGround(item, self.x, self.z);
    },
    drop_items: (self, filter) => dropItems(self, textOr(filter)),
    equip(self, id) {
      const item = self.world.find(id);
      return item?.holder === self && equip(self, item);
    },
    offer_inventory(self, id, filter) {
      const buyer = self.world.character(id);
      if (buyer) offerInventory(self, buyer, textOr(filter));
    },
  }),
};
