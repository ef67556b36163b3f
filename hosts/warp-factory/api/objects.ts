import type { Constant } from "../lua/values.js";
import type { Picture } from "../sources.js";
import type { Rectangle, Vector } from "./geometry.js";

// The API's objects as the host holds them. Members have the names that Lua sees.

export type Color = readonly [red: number, green: number, blue: number, alpha: number];
export type Alignment = Constant<"ALIGN_LOWER" | "ALIGN_MIDDLE" | "ALIGN_UPPER">;

export interface View {
  readonly is: "View";
  readonly orientation: Constant;
}

interface Paintwork {
  base_index: number;
  base_orientation: Constant;
  userdata: number;
}

export interface ExtraBlockData extends Paintwork {
  readonly is: "ExtraBlockData";
}

export interface Block {
  readonly is: string;
  readonly type: string;
  extra: ExtraBlockData;
  readonly overlay_index?: number;
}

export interface CellView {
  readonly is: "CellView";
  readonly position: Vector;
  readonly view: View;
}

export type Interaction =
  | { readonly is: "Place"; readonly type: "Place"; readonly where: CellView; readonly what: Block }
  | ({ readonly is: "Paint"; readonly type: "Paint"; readonly where: Vector } & Paintwork)
  | { readonly is: "CreatePin"; readonly type: "CreatePin"; readonly where: Vector; readonly strength: number };

export interface PlacedBlock extends Pick<CellView, "position" | "view"> {
  readonly what: Block;
}

export interface Text {
  readonly text: string;
  readonly height: number;
  readonly max_width?: number;
  readonly first_indentation?: number;
  readonly later_indentation?: number;
}

export type InfoImage =
  | ({ readonly is: "ExternalImage" } & Picture)
  | { readonly is: "RenderedObject"; readonly blocks: readonly PlacedBlock[]; readonly bounds: Rectangle };

export type FigureElement =
  | { readonly is: "FigureItem"; readonly texture: InfoImage; readonly position: Rectangle; readonly color: Color }
  | ({
      readonly is: "FigureText";
      readonly position: Vector;
      readonly color: Color;
      readonly align_horizontal: Alignment;
      readonly align_vertical: Alignment;
    } & Text);

export type InfoElement =
  | { readonly is: "Title" | "Prose"; readonly text: string }
  | { readonly is: "Figure"; readonly height: number; readonly items: readonly FigureElement[] };
