export const PRELUDE_NAME = "[ssc]";

/** Narrows the standard library. It gets the host's functions and a seed, and gives the collector. */
export const PRELUDE = String.raw`
local host, seed, libraries = ...
local error, rawget, rawset, select, tostring, type = error, rawget, rawset, select, tostring, type
local collect, raw_load, raw_setmetatable, concat = collectgarbage, load, setmetatable, libraries.table.concat

for name, library in pairs(libraries) do _G[name] = library end
dofile, loadfile, string.dump = nil, nil, nil
math.randomseed(seed)

local raw_randomseed, random = math.randomseed, math.random
function math.randomseed(...)
  if select("#", ...) == 0 then return raw_randomseed(random(0)) end
  return raw_randomseed(...)
end

function print(...)
  local parts = { ... }
  for index = 1, select("#", ...) do parts[index] = tostring(parts[index]) end
  host.print(concat(parts, "\t"))
end

function warn() end

function load(chunk, name, _, ...)
  if name == nil and type(chunk) == "string" then name = host.name_of(chunk) end
  return raw_load(chunk, name, "t", ...)
end

-- Lua runs finalizers with hooks off, where no budget could stop them.
function setmetatable(target, metatable)
  local finalizer
  if type(metatable) == "table" then finalizer = rawget(metatable, "__gc") end
  if finalizer == nil or type(target) ~= "table" then return raw_setmetatable(target, metatable) end
  rawset(metatable, "__gc", nil)
  raw_setmetatable(target, metatable)
  rawset(metatable, "__gc", finalizer)
  return target
end

local loaded, loading = {}, {}
function require(name)
  local text, chunk_name = host.find_module(name)
  if loaded[chunk_name] ~= nil then return loaded[chunk_name] end
  if loading[chunk_name] then error("the module '" .. name .. "' requires itself", 2) end
  local module, problem = raw_load(text, chunk_name, "t")
  if not module then error(problem, 0) end
  loading[chunk_name] = true
  local _ <close> = raw_setmetatable({}, { __close = function() loading[chunk_name] = nil end })
  local result = module(name)
  if result == nil then result = true end
  loaded[chunk_name] = result
  return result
end

return function() collect() collect() end
`;
