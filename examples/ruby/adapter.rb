# Ripper's trees. Each name is a parameter, since `a -b` or `a [b]` would be a call of a method.
require "json"
require "ripper"

$stdout.sync = true
names = [*"a".."z", "zq", "zr"].join(", ")
$stdin.each_line do |line|
  tree = Ripper.sexp("def m(#{names}) #{line.chomp} end")
  puts tree ? JSON.generate(tree.dig(1, 0, 3, 1), max_nesting: false) : "error"
end
