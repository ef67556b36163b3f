-- A small level: a counter that the player clicks, and that is kept in the save.

builder:set_default_size(16, 11)
local crate = builder:add_block_base("crate.png")
builder:set_user_blocks({ 0, crate })

builder:add_menu_section("Tally", {
  MenuEntry.new("Reset", "state:request_level_refresh({ clicks = 0 })"),
  MenuEntry.new("Help", [[state:add_hint(Hint.tutorial, "Click the green button.")]]),
})

local function block(x, y, base)
  return Place.new(CellView.new(Vector.new(x, y), View.new(ID)), Basic.new(base))
end

local picture, width, height = builder:load_info_graphic("crate.png")
local stack = builder:render_info_graphic({ block(0, 0, 0), block(1, 0, 0), block(1, 1, crate) })

builder:add_info_tab("Goal", {
  Title.new("Tally"),
  Prose.new("Click the button three times to unlock crates, then stack one on a grey block."),
  Figure.new(0.7, {
    FigureItem.new(picture, Rectangled.new(-0.7, 0.15, -0.3, 0.15 + 0.4 * height / width)),
    FigureText.new("a crate", 0.08, Vectord.new(-0.5, 0.05)),
    FigureItem.new(stack, Rectangled.new(0.2, 0.15, 0.7, 0.65)),
    FigureText.new("a stack", 0.08, Vectord.new(0.45, 0.05)),
  }),
})

builder:add_user_script(builder:open_text("counter.lua"), { crate = crate, goal = 3 })
builder:add_physics_script(builder:open_text("floor.lua"), { row = 2, from = 2, to = 13 })
