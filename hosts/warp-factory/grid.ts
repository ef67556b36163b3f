import type { Point, Vector } from "./api/geometry.js";
import type { Interaction, PlacedBlock } from "./api/objects.js";

export function cellOf(interaction: Interaction): Vector {
  return interaction.is === "Place" ? interaction.where.position : interaction.where;
}

/** The blocks that interactions have placed. Nothing moves them: physics is not simulated. */
export class Grid {
  private readonly cells = new Map<string, PlacedBlock>();

  get blocks(): PlacedBlock[] {
    return [...this.cells.values()];
  }

  at({ x, y }: Point): PlacedBlock | undefined {
    return this.cells.get(`${x},${y}`);
  }

  apply(interaction: Interaction): void {
    const position = cellOf(interaction);
    if (interaction.is === "Place") {
      this.cells.set(`${position.x},${position.y}`, { position, view: interaction.where.view, what: interaction.what });
    } else if (interaction.is === "Paint") {
      const { base_index, base_orientation, userdata } = interaction;
      const block = this.at(position);
      if (block) block.what.extra = { is: "ExtraBlockData", base_index, base_orientation, userdata };
    }
  }
}
