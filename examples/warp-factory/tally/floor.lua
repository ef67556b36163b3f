-- The physics side. ssc checks this script's syntax and traces it, but does not run it.
for x = arg.from, arg.to do
  game:place(Vector.new(x, arg.row), Basic.new(0))
end
