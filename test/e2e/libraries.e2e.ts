import { folderWith, ROOT } from "../support/cli.js";
import { useBrowser } from "./browser.js";

describe("borrowed libraries in the preview", () => {
  const { preview } = useBrowser();

  for (const extension of ["txt", "ows", "eldrin"]) {
    it(`answers a click on the dialog of stall.${extension}`, async () => {
      const view = await preview(ROOT, `examples/stall/stall.${extension}`);
      await view.button("Buy an apple").click();
      await view.traces("One apple sold.");
    });
  }

  it("answers a click on a ui button of OWScript", async () => {
    const source = `func main()
  object button = ui.AddButton()
  button.text = "Ring"
  button.SetPressed("Rung")
endfunc

func Rung(int button)
  LOG("Ding.")
endfunc`;
    const view = await preview(folderWith({ "bell.ows": source }), "bell.ows", "--lib", "ui");
    await view.clickText("Ring", 80);
    await view.shows("Ding.");
  });
});
