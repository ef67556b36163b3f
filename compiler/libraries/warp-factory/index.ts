import { closest } from "../../core/suggest.js";
import { acceptsCount, defineLibrary, describeCount } from "../signature.js";
import { declareLoading } from "./loading.js";
import { declareUserSide } from "./user-side.js";
import { declareWorld } from "./world.js";

/** Types are written as the Lua language server writes them. A global's `for` names the one side that has it. */
export const warpFactoryLibrary = defineLibrary("warp-factory", (library) => {
  declareLoading(library);
  declareUserSide(library);
  declareWorld(library);
});

const UNIONS: Readonly<Record<string, string>> = {
  MenuAction: "UserAction|string",
  InfoElement: "Figure|Prose|Title",
  FigureElement: "FigureItem|FigureText",
  InfoImage: "ExternalImage|RenderedObject",
  Interaction: "Place|Paint|CreatePin",
  BlockSpecification: "Basic|Counterweight|Sensor",
};

/** All that the level host needs to check calls. It is handed over, since a host may not import the compiler. */
export const warpFactoryApi = {
  library: warpFactoryLibrary,
  unions: UNIONS,
  acceptsCount,
  describeCount,
  closest,
};
