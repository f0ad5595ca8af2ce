-- Lua builds no tree, so the reply is the bytecode that it compiles: one grouping, one code.
io.stdout:setvbuf("line")
local locals = "local a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z "
for line in io.lines() do
  local statement = line:find("^do ") and line or "result = (" .. line .. ")"
  local chunk, problem = load(locals .. statement)
  if chunk then
    local code = string.dump(chunk, true)
    print(("x" .. ("%02x"):rep(#code)):format(code:byte(1, -1)))
  else
    print("error " .. problem)
  end
end
