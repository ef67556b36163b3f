local crate, goal = arg.crate, arg.goal
local button = Rectangled.new(-0.35, 0.82, 0.35, 0.97)
local hovered = false

-- A saved key comes back as a global.
clicks = clicks or 0
print("The counter starts at " .. clicks)

local function inside(region, point)
  return point.x >= region.lesser.x and point.x <= region.greater.x
    and point.y >= region.lesser.y and point.y <= region.greater.y
end

state:on_interface_update(function(mouse)
  hovered = not mouse.captured and inside(button, mouse.where)
  if hovered and mouse.lmb == MOUSE_CLICKED then
    clicks = clicks + 1
    if clicks == goal then state:add_hint(Hint.info, "Crates are unlocked.") end
  end
  return hovered
end)

state:on_interface_render_lower(function(collector)
  collector:draw_rectangle(button, hovered and { 0.25, 0.65, 0.4, 1 } or { 0.18, 0.48, 0.3, 1 })
  local middle = (button.lesser + button.greater) * 0.5
  collector:draw_text(Text.new("Clicks: " .. clicks, 0.09), { 1, 1, 1, 1 }, ALIGN_MIDDLE, ALIGN_MIDDLE, middle)
end)

state:filter_interactions(function(interaction)
  if interaction.type == "Place" and interaction.what.extra.base_index == crate and clicks < goal then
    return "Crates are locked."
  end
end)

state:on_save(function(save)
  save:set("clicks", clicks)
end)
