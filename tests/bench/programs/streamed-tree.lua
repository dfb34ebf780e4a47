local yield = coroutine.yield

local function write(n)
  if n < 2 then return yield("Number", n) end
  yield("Plus")
  write(n - 1)
  write(n - 2)
end

local receive = coroutine.wrap(function() write(30) end)

local function evaluate()
  local label, n = receive()
  if label == "Number" then return n end
  return evaluate() + evaluate()
end

print(evaluate())
