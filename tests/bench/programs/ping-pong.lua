local tally = coroutine.wrap(function(label, n)
  local total = 0
  while label == "Add" do
    total = total + n
    label, n = coroutine.yield(total)
  end
end)

local latest = 0
for n = 2000000, 1, -1 do latest = tally("Add", n) end
tally("Done")
print(latest)
