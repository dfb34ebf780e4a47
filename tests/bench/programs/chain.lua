-- A loop passes each number on, as coroutines cannot resume each other 100,000 deep.
local stages = {}
for own = 100000, 1, -1 do
  stages[#stages + 1] = coroutine.wrap(function(n)
    while n do n = coroutine.yield(n + own) end
  end)
end

local total = 0
for n = 10, 1, -1 do
  for _, stage in ipairs(stages) do n = stage(n) end
  total = total + n
end
for _, stage in ipairs(stages) do stage(nil) end
print(total)
