local function insert(key, set)
  if not set then return { false, key, false } end
  local here = set[2]
  if key < here then return { insert(key, set[1]), here, set[3] } end
  if key > here then return { set[1], here, insert(key, set[3]) } end
  return set
end

local function size(set)
  if not set then return 0 end
  return size(set[1]) + 1 + size(set[3])
end

local set, seed = false, 1
for _ = 1, 200000 do
  seed = seed * 48271 % 2147483647
  set = insert(seed % 50000, set)
end
print(size(set))
