local function compose(f, g)
  return function(x) return f(g(x)) end
end

local function affine(a, b)
  return function(x) return (a * x + b) % 65521 end
end

local x = 1
for round = 3000, 1, -1 do
  local f = function(y) return y + round end
  for n = 1000, 1, -1 do f = compose(affine(n, round), f) end
  x = f(x)
end
print(x)
